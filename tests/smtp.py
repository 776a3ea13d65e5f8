"""A small mail server on loopback, whose answers a test can choose."""

import email
import email.policy
import re
import socketserver
import threading


class _Conversation(socketserver.StreamRequestHandler):
    def handle(self):
        self.say("220 Example")
        while line := self.rfile.readline().decode():
            verb = line[:4].upper()
            if verb == self.server.stall_at:
                return self.stall()
            if verb == "RCPT":
                self.say(self.server.refusals.get(re.search("<(.*)>", line)[1], "250 OK"))
            elif verb == "DATA":
                self.say("354 Go on")
                content = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.received.append(email.message_from_bytes(content, policy=email.policy.default))
                if self.server.stall_at == "ACCEPTED":
                    return self.stall()
                self.say("250 OK")
            else:
                self.say("221 Goodbye" if verb == "QUIT" else "250 OK")
        return None

    def say(self, reply):
        self.wfile.write(f"{reply}\r\n".encode())

    def stall(self):
        """Once, until the client goes."""
        self.server.stall_at = None
        self.server.stalled.set()
        self.rfile.read()


class MailServer(socketserver.ThreadingTCPServer):
    """It has its port from the first, and refuses connections until it is started."""

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Conversation, bind_and_activate=False)
        self.server_bind()
        self.port, self.received, self.refusals = self.server_address[1], [], {}
        self.stall_at, self.stalled, self.started = None, threading.Event(), False

    def start(self):
        self.server_activate()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        self.started = True

    def server_close(self):
        if self.started:
            self.shutdown()
        super().server_close()

    @property
    def recipients(self):
        return [message["To"] for message in self.received]
