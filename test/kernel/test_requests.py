from queue import Empty

from harness import TIMEOUT, KernelCase
from jupyter_client.session import Session

COMMS = '(globalThis as any)[Symbol.for("phylolab.comms")]'


class Requests(KernelCase):
    def test_a_result_and_an_error_have_their_own_messages(self) -> None:
        answer = self.cell("1 + 1")
        self.assertEqual((answer.types, answer.text), (["execute_result"], "2"))
        failed = self.execute('\nthrow new RangeError("far")')
        self.assertEqual(failed.types, ["error"])
        count = answer.reply["execution_count"] + 1
        self.assertEqual(failed.reply["execution_count"], count)
        for content in (failed.reply, *failed.contents("error")):
            self.assertEqual((content["ename"], content["evalue"]), ("RangeError", "far"))
            self.assertIn(f"In[{count}]", "\n".join(content["traceback"]))

    def test_a_silent_cell_runs_unseen_and_uncounted(self) -> None:
        before = self.cell("'seen'").reply["execution_count"]
        quiet = self.cell("const quiet = 5; console.log(1); display(2); 3", silent=True)
        self.assertEqual(quiet.published, [])
        self.assertEqual(quiet.reply["execution_count"], before)
        unstored = self.cell("quiet", store_history=False)
        self.assertEqual((unstored.text, unstored.reply["execution_count"]), ("5", before))
        tail = self.client.history(hist_access_type="tail", n=1, output=True)
        self.assertEqual(self.answer(tail).reply["history"], [[1, before, ["'seen'", "'seen'"]]])

    def test_user_expressions_succeed_or_fail_one_by_one(self) -> None:
        expressions = {"good": "base * 2", "bad": "JSON.parse('{')"}
        answer = self.cell("const base = 21", user_expressions=expressions)
        results = answer.reply["user_expressions"]
        self.assertEqual(results["good"]["data"], {"text/plain": "42"})
        self.assertEqual(results["bad"]["ename"], "SyntaxError")
        self.assertEqual(answer.types, [])

    def test_an_error_aborts_the_waiting_cells_if_asked_to(self) -> None:
        failing = "for (const end = Date.now() + 200; Date.now() < end; ); throw 1"
        for stop, status in ((True, "aborted"), (False, "ok")):
            first = self.client.execute(failing, stop_on_error=stop)
            waiting = [self.client.execute("1") for _ in range(3)]
            self.assertEqual(self.answer(first).reply["status"], "error")
            self.assertEqual([self.answer(w).reply["status"] for w in waiting], [status] * 3)
            self.assertEqual(self.cell("2").text, "2")

    def test_cursor_offsets_count_code_points(self) -> None:
        code = '"🌳🌳🌳"; Math.hypo; 1'
        reply = self.answer(self.client.complete(code, len(code) - 3)).reply
        self.assertEqual(reply["matches"], ["hypot"])
        self.assertEqual(code[reply["cursor_start"] : reply["cursor_end"]], "hypo")
        code = '"🌳🌳🌳🌳🌳🌳🌳🌳🌳🌳🌳🌳"; display'
        reply = self.answer(self.client.inspect(code, len(code) - 1)).reply
        self.assertIn("Shows a value now", reply["data"]["text/plain"])

    def test_input_asks_the_client_one_question_at_a_time(self) -> None:
        code = 'await Promise.all([input("Name?"), input("Key?", { password: true })])'
        request = self.client.execute(code, allow_stdin=True)
        for prompt, password, value in (("Name?", False, "Ada"), ("Key?", True, "é")):
            question = self.client.get_stdin_msg(timeout=TIMEOUT)["content"]
            self.assertEqual(question, {"prompt": prompt, "password": password})
            self.client.input(value)
        self.assertEqual(self.answer(request).text, "[ 'Ada', 'é' ]")

    def test_input_fails_where_the_client_cannot_ask(self) -> None:
        reply = self.execute("await input()", allow_stdin=False).reply
        self.assertEqual(reply["ename"], "InputError")

    def test_a_comm_from_the_client_carries_data_and_buffers_both_ways(self) -> None:
        self.cell(f"""{COMMS}.registerTarget("echo", (comm: any) => {{
          comm.onMessage = ({{ data, buffers }}: any) => {{
            if (data.fail) throw new Error("refused");
            comm.send(data, {{ buffers: [buffers[0].subarray(1)] }});
          }};
        }})""")
        self.send("comm_open", {"comm_id": "c", "target_name": "echo", "data": {}})
        info = self.answer(self.client.comm_info("echo")).reply
        self.assertEqual(info["comms"], {"c": {"target_name": "echo"}})
        message = {"comm_id": "c", "data": {"n": 1}}
        [echo] = self.published(self.send("comm_msg", message, buffers=[b"\0\1\xff"]))
        self.assertEqual((echo["content"], bytes(echo["buffers"][0])), (message, b"\1\xff"))
        [error] = self.published(self.send("comm_msg", {"comm_id": "c", "data": {"fail": 1}}))
        self.assertEqual(error["content"]["evalue"], "refused")
        self.send("comm_close", {"comm_id": "c", "data": {}})
        self.assertEqual(self.answer(self.client.comm_info("echo")).reply["comms"], {})

    def test_the_kernel_opens_and_closes_a_comm(self) -> None:
        code = f'{COMMS}.open("w", {{ a: 1 }}, {{ metadata: {{ version: "2" }} }}).close()'
        opened, closed = self.cell(code).outputs
        self.assertEqual(opened["metadata"], {"version": "2"})
        self.assertEqual(opened["content"]["data"], {"a": 1})
        self.assertEqual(closed["msg_type"], "comm_close")
        self.assertEqual(closed["content"]["comm_id"], opened["content"]["comm_id"])

    def test_a_comm_to_an_unknown_target_is_closed(self) -> None:
        content = {"comm_id": "u", "target_name": "__proto__", "data": {}}
        [closed] = self.published(self.send("comm_open", content))
        self.assertEqual((closed["msg_type"], closed["content"]["comm_id"]), ("comm_close", "u"))

    def test_badly_signed_and_malformed_messages_are_dropped_in_silence(self) -> None:
        self.cell("let touched = false")
        stranger = Session(key=b"another key")
        shell = self.client.shell_channel.socket
        stranger.send(shell, "execute_request", {"code": "touched = true"})
        stranger.send(self.client.control_channel.socket, "shutdown_request", {})
        shell.send_multipart([b"noise"])
        shell.send_multipart([b"<IDS|MSG>", b"", b"{", b"{", b"{", b"{"])
        with self.assertRaises(Empty):
            self.client.get_iopub_msg(timeout=0.5)
        self.assertEqual(self.cell("touched").text, "false")

    def test_a_request_without_code_gets_an_error_reply(self) -> None:
        for msg_type in ("execute_request", "complete_request", "inspect_request"):
            self.assertEqual(self.answer(self.send(msg_type, {})).reply["status"], "error")
        self.assertEqual(self.published(self.send("unheard_of_request", {})), [])
