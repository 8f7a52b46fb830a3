import socket
import subprocess
import sys
import unittest

from harness import COMMAND, FOLDER, TIMEOUT, KernelCase
from jupyter_client.connect import write_connection_file


class Lifetime(KernelCase):
    def restart(self) -> None:
        self.manager.restart_kernel(now=True)
        self.client.wait_for_ready(timeout=TIMEOUT)

    def shut_down(self) -> int:
        self.client.shutdown(restart=True)
        reply = self.client.get_control_msg(timeout=TIMEOUT)
        self.assertEqual(reply["content"], {"status": "ok", "restart": True})
        return self.manager.provisioner.process.wait(TIMEOUT)

    def test_stray_errors_are_printed_and_the_kernel_lives(self) -> None:
        answer = self.cell("""let alive = true;
          setTimeout(() => { throw new Error("in a timer") });
          setTimeout(() => { throw null });
          setTimeout(() => { throw new Proxy({}, { get() { throw 1 } }) });
          Promise.reject(new Error("unheard"));
          await new Promise((go) => setTimeout(go, 100));""")
        for text in ("in a timer", "null", "unheard"):
            self.assertIn(text, answer.stream("stderr"))
        self.assertEqual(self.cell("alive").text, "true")

    def test_a_live_timer_does_not_block_shutdown_and_a_restart_forgets(self) -> None:
        self.cell("const forgotten = setInterval(() => {}, 10)")
        self.assertEqual(self.shut_down(), 0)
        self.restart()
        reply = self.execute("forgotten").reply
        self.assertEqual((reply["status"], reply["execution_count"]), ("error", 1))

    def test_a_busy_cell_does_not_block_shutdown(self) -> None:
        self.addCleanup(self.restart)
        self.wait_for(self.client.execute("console.log(1); while (true) {}"), "stream")
        self.assertEqual(self.shut_down(), 0)

    def test_a_cell_that_exits_still_sends_its_output(self) -> None:
        self.addCleanup(self.restart)
        request = self.client.execute('console.log("bye"); process.exit(3)')
        self.assertEqual(self.wait_for(request, "stream")["text"], "bye\n")
        self.assertEqual(self.manager.provisioner.process.wait(TIMEOUT), 3)


PARENT = """
import os
from harness import KERNEL_NAME, start_new_kernel
manager, client = start_new_kernel(kernel_name=KERNEL_NAME)
client.execute("console.log(1); while (true) {}")
while client.get_iopub_msg(timeout=60)["msg_type"] != "stream":
    pass
print("busy", flush=True)
import atexit; atexit._run_exitfuncs()
os._exit(0)
"""


class Launch(unittest.TestCase):
    def finish(self, *command: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT, check=False)

    def test_a_busy_kernel_ends_when_its_parent_has_died(self) -> None:
        # The kernel inherits the pipes, so they close only when it has ended too.
        self.assertEqual(self.finish(sys.executable, "-c", PARENT).stdout, "busy\n")

    def test_a_bad_connection_file_is_named(self) -> None:
        file = FOLDER / "broken.json"
        file.write_text("{}")
        result = self.finish(*COMMAND, str(file))
        self.assertEqual(result.returncode, 1)
        self.assertIn("broken.json: shell_port must be", result.stderr)

    def test_a_port_in_use_is_named(self) -> None:
        with socket.create_server(("127.0.0.1", 0)) as taken:
            port = taken.getsockname()[1]
            file, _ = write_connection_file(
                str(FOLDER / "taken.json"), hb_port=port, ip="127.0.0.1"
            )
            result = self.finish(*COMMAND, file)
        self.assertEqual(result.returncode, 1)
        self.assertIn(f"cannot listen on tcp://127.0.0.1:{port}", result.stderr)
