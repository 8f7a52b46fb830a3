import os
import signal
import time
import unittest

import zmq
from harness import TIMEOUT, KernelCase, long_computation

DISPLAY = '({ [Symbol.for("Jupyter.display")]: %s })'


class Interrupts(KernelCase):
    def start(self, code: str) -> str:
        request = self.client.execute(f'var kept = {len(code)}; console.log("go");\n{code}')
        self.wait_for(request, "stream")
        time.sleep(0.2)
        return request

    def check_interrupt(self, code: str) -> None:
        request = self.start(code)
        self.manager.interrupt_kernel()
        self.assertEqual(self.answer(request).reply["ename"], "KeyboardInterrupt")
        self.assertEqual(self.cell("console.log(kept)").stream(), f"{len(code)}\n")

    def test_a_tight_loop(self) -> None:
        self.check_interrupt("while (true) {}")

    def test_an_endless_loop_after_an_await(self) -> None:
        self.check_interrupt("await new Promise((go) => setTimeout(go, 10)); for (;;) {}")

    def test_a_loop_that_prints(self) -> None:
        self.check_interrupt("for (let i = 0; ; i++) { console.log(i); console.error(i) }")

    def test_a_promise_that_never_settles(self) -> None:
        self.check_interrupt("await new Promise(() => {})")

    def test_a_regular_expression_that_backtracks(self) -> None:
        self.check_interrupt('/^(a+)+$/.test("a".repeat(60) + "b")')

    def test_a_library_computation(self) -> None:
        self.check_interrupt(long_computation(1000))

    def test_a_display_that_never_ends(self) -> None:
        self.check_interrupt(DISPLAY % "() => new Promise(() => {})")
        self.check_interrupt(DISPLAY % '() => /^(a+)+$/.test("a".repeat(60) + "b")')

    def test_a_question_that_nobody_answers(self) -> None:
        self.check_interrupt('await input("first")')
        self.client.get_stdin_msg(timeout=TIMEOUT)
        request = self.client.execute('await input("second")')
        self.assertEqual(self.client.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"], "second")
        self.client.input("yes")
        self.assertEqual(self.answer(request).text, "'yes'")

    def test_an_interrupt_at_the_very_start_of_a_cell(self) -> None:
        for _ in range(10):
            request = self.client.execute("while (true) {}")
            self.wait_for(request, "status")
            self.manager.interrupt_kernel()
            self.assertEqual(self.answer(request).reply["ename"], "KeyboardInterrupt")

    @unittest.skipIf(os.name == "nt", "Windows has no signals")
    def test_a_signal_in_place_of_a_request(self) -> None:
        for code in ("while (true) {}", "await new Promise(() => {})"):
            request = self.start(code)
            self.manager.signal_kernel(signal.SIGINT)
            self.assertEqual(self.answer(request).reply["ename"], "KeyboardInterrupt")

    def test_an_interrupt_of_an_idle_kernel_spares_the_next_cell(self) -> None:
        self.manager.interrupt_kernel()
        time.sleep(0.3)
        self.cell(long_computation(0.5))

    def test_heartbeat_and_control_answer_during_a_busy_cell(self) -> None:
        request = self.start("while (true) {}")
        with zmq.Context() as context, context.socket(zmq.REQ) as heart:
            heart.rcvtimeo = TIMEOUT * 1000
            heart.connect(f"tcp://{self.manager.ip}:{self.manager.hb_port}")
            heart.send(b"ping")
            self.assertEqual(heart.recv(), b"ping")
        self.client.control_channel.send(self.client.session.msg("kernel_info_request"))
        reply = self.client.get_control_msg(timeout=TIMEOUT)
        self.assertEqual(reply["content"]["implementation"], "phylolab")
        self.manager.interrupt_kernel()
        self.assertEqual(self.answer(request).reply["status"], "error")
