"""Drives one kernel through jupyter_client, for client.ts. Each line in is [method, arguments]; each line out is its answer."""

import json
import os
import signal
import sys

import zmq
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session
from jupyter_kernel_test.msgspec_v5 import validate_message

TIMEOUT = 90


class Driver:
    def start(self, folder, variables):
        self.manager = KernelManager(kernel_name="o2cascade")
        self.manager.start_kernel(cwd=folder, env={**os.environ, **variables}, stdout=sys.stderr)
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(TIMEOUT)
        self.published = []

    def send(self, channel, kind, content):
        message = self.client.session.msg(kind, content)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["header"]["msg_id"]

    def reply(self, channel, request):
        while True:
            message = getattr(self.client, f"{channel}_channel").get_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                return message["content"]

    def published_until(self, request, text):
        """What was published for a request, up to the first message whose content holds the text."""
        found, seen = [], 0
        while True:
            while seen == len(self.published):
                self.published.append(self.client.get_iopub_msg(timeout=TIMEOUT))
            message = self.published[seen]
            if message["parent_header"].get("msg_id") != request:
                seen += 1
                continue
            del self.published[seen]
            if message["msg_type"] not in ("update_display_data", "comm_close"):  # It has no schema for these.
                validate_message(message, message["msg_type"], request)
            found.append({"type": message["msg_type"], **message["content"]})
            if text in json.dumps(message["content"]):
                return found

    def interrupt(self):
        self.manager.interrupt_kernel()

    def signal(self):
        self.manager.signal_kernel(signal.SIGINT)

    def restart(self):
        self.manager.restart_kernel()
        self.client.wait_for_ready(TIMEOUT)

    def connect(self, kind, port):
        socket = zmq.Context.instance().socket(kind)
        socket.linger, socket.rcvtimeo = 0, TIMEOUT * 1000
        socket.connect(f"tcp://{self.manager.ip}:{port}")
        return socket

    def heartbeat(self, text):
        with self.connect(zmq.REQ, self.manager.hb_port) as socket:
            socket.send_string(text)
            return socket.recv_string()

    def send_faulty(self, channel, fault, code):
        """Sends a faulty request and then a sound one on the same socket, and returns the type of the first reply."""
        session = self.client.session
        signer = Session(key=b"another key") if fault == "wrong key" else session
        frames = signer.serialize(signer.msg("execute_request", {"code": code}))
        signed = lambda parts: [frames[0], session.sign(parts), *parts]
        frames = {
            "wrong key": frames,
            "no signature": [frames[0], b"", *frames[2:]],
            "no delimiter": frames[1:],
            "too few parts": frames[:4],
            "broken JSON": signed([*frames[2:5], b'{"code":']),
            "null content": signed([*frames[2:5], b"null"]),
            "empty header": signed([b"{}", *frames[3:]]),
            "unknown type": session.serialize(session.msg("constructor", {})),
        }[fault]
        with self.connect(zmq.DEALER, getattr(self.manager, f"{channel}_port")) as socket:
            socket.send_multipart(frames)
            session.send(socket, "kernel_info_request", {})
            return session.recv(socket, mode=0)[1]["msg_type"]

    def exit_code(self):
        return self.manager.provisioner.process.wait(TIMEOUT)

    def stop(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)


driver = Driver()
for line in sys.stdin:
    method, arguments = json.loads(line)
    try:
        answer = {"value": getattr(driver, method)(*arguments)}
    except Exception as error:
        answer = {"error": f"{method}: {error!r}"}
    print(json.dumps(answer), flush=True)
driver.stop()
