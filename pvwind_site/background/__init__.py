"""Work that is done outside a request, on django-tasks and its database back end.

A task may run again after its worker dies, so each must be safe to repeat.
"""

# Each queue has a process of its own, so that nobody's mail or house waits behind a large report.
MAIL, QUICK, HEAVY = "mail", "quick", "heavy"
QUEUES = (MAIL, QUICK, HEAVY)

# How many of a web process's threads may sit waiting for a worker. The server has these besides its working ones.
WAITING_THREADS = 8
