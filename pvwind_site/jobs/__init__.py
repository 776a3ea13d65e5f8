"""The installer's and the public's pages about a job, which bring projects, reports and review together."""
