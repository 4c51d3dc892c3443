"""Times our kernel through Jupyter's own clients. Times are in milliseconds."""

from pathlib import Path
from time import perf_counter

import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient
from serving import serve, since

TIMEOUT = 120


class Kernel:
    manager = None

    def launch(self, code):
        began = perf_counter()
        self.manager, self.client = start_new_kernel(kernel_name="o2cascade")
        self.execute(code)
        return since(began)

    def execute(self, code):
        """Until the reply and all outputs have arrived."""
        began = perf_counter()
        reply = self.client.execute_interactive(code, timeout=TIMEOUT, output_hook=lambda _: None)["content"]
        if reply["status"] != "ok":
            raise RuntimeError(f"{code} failed: {reply}")
        return since(began)

    def interrupt(self, code):
        """From an interrupt, sent when the cell prints, to the cell's end."""
        sent = []

        def on_output(message):
            if message["msg_type"] == "stream" and not sent:
                sent.append(perf_counter())
                self.manager.interrupt_kernel()

        self.client.execute_interactive(code, timeout=TIMEOUT, output_hook=on_output)
        return since(sent[0])

    def shut_down(self):
        if self.manager:
            self.client.stop_channels()
            self.manager.shutdown_kernel()
            self.manager = None


def run_notebook(path):
    """From reading the file to the end of the kernel, and each code cell on its own."""
    starts, cells = [], []
    began = perf_counter()
    NotebookClient(
        nbformat.read(path, as_version=4),
        timeout=TIMEOUT,
        resources={"metadata": {"path": Path(path).parent}},
        on_cell_execute=lambda **_: starts.append(perf_counter()),
        on_cell_executed=lambda **_: cells.append(since(starts[-1])),
    ).execute()
    return {"total": since(began), "cells": cells}


kernel = Kernel()
try:
    serve(kernel.launch, kernel.execute, kernel.interrupt, kernel.shut_down, run_notebook)
finally:
    kernel.shut_down()
