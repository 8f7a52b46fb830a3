import time

from harness import KernelCase, long_computation

SLOW = """const slow = (text: string, ms: number) => ({
  [Symbol.for("Jupyter.display")]: () =>
    new Promise((done) => setTimeout(done, ms, { "text/plain": text })),
});"""


class Outputs(KernelCase):
    def test_many_lines_all_arrive_in_few_messages(self) -> None:
        answer = self.cell("for (let i = 0; i < 50000; i++) console.log(i)")
        self.assertEqual(answer.stream(), "".join(f"{i}\n" for i in range(50000)))
        self.assertLess(len(answer.outputs), 500)

    def test_alternating_streams_keep_their_order_under_the_rate_limit(self) -> None:
        code = "for (let i = 0; i < 1600; i++) { console.log(i); console.error(i) }"
        answer = self.cell(code)
        self.assertEqual(
            [(c["name"], c["text"]) for c in answer.contents("stream")],
            [(name, f"{i}\n") for i in range(1600) for name in ("stdout", "stderr")],
        )
        dates = [message["header"]["date"] for message in answer.outputs]
        spans = [
            (late - early).total_seconds() for early, late in zip(dates, dates[3000:], strict=False)
        ]
        self.assertGreater(min(spans), 3)

    def test_bytes_of_one_character_may_be_written_apart(self) -> None:
        code = (
            'new TextEncoder().encode("é🌳").forEach(b => process.stdout.write(Uint8Array.of(b)));'
        )
        answer = self.cell(code + 'console.log("\\ud83c", "\\\\ud83c")')
        self.assertEqual(answer.stream(), "é🌳\ufffd \\ud83c\n")

    def test_slow_displays_keep_their_place(self) -> None:
        code = 'display(slow("a", 200)); console.log("b"); display(slow("c", 0)); slow("d", 9)'
        contents = [m["content"] for m in self.cell(SLOW + code).outputs]
        texts = [c.get("text") or c["data"]["text/plain"] for c in contents]
        self.assertEqual(texts, ["a", "b\n", "c", "d"])

    def test_a_display_that_waits_on_a_busy_cell_does_not_hold_back_its_text(
        self,
    ) -> None:
        code = """display(slow("late", 0)); console.log("soon");
          for (const end = Date.now() + 3000; Date.now() < end; );"""
        answer = self.cell(SLOW + code)
        self.assertEqual(answer.types, ["display_data", "stream", "update_display_data"])
        first, _, last = (message["content"] for message in answer.outputs)
        self.assertEqual(last["transient"], first["transient"])
        self.assertEqual(last["data"], {"text/plain": "late"})

    def test_a_handle_updates_its_output_from_a_later_cell(self) -> None:
        [shown] = self.cell("const handle = display(0)").contents("display_data")
        answer = self.cell("for (let i = 1; i <= 20000; i++) handle.update(i)")
        updates = answer.contents("update_display_data")
        self.assertEqual(updates[-1]["data"], {"text/plain": "20000"})
        self.assertEqual(updates[-1]["transient"], shown["transient"])
        self.assertLess(len(updates), 10000)

    def test_a_handle_is_not_a_result(self) -> None:
        self.assertEqual(self.cell("display(1)").types, ["display_data"])
        self.assertEqual(self.cell("[1, 2].map(display)").types, ["display_data"] * 2)

    def test_a_timer_prints_under_the_last_cell(self) -> None:
        request = self.client.execute('void setTimeout(() => console.log("later"), 300)')
        self.answer(request)
        self.assertEqual(self.wait_for(request, "stream")["text"], "later\n")

    def test_a_short_computation_shows_no_progress(self) -> None:
        self.assertEqual(self.cell(long_computation(0.3)).types, [])

    def test_a_long_computation_shows_a_bar_while_the_cell_is_busy(self) -> None:
        request = self.client.execute(long_computation(2.5))
        bar = self.wait_for(request, "display_data")["data"]
        shown = time.monotonic()
        self.assertRegex(bar["text/plain"], r"search <all>: .* of 2,500 .* about \d s left")
        self.assertIn("search &lt;all&gt;", bar["text/html"])
        self.assertEqual(self.answer(request).types[-1], "clear_output")
        self.assertGreater(time.monotonic() - shown, 0.3)

    def test_a_bar_after_other_output_is_blanked_and_the_output_kept(self) -> None:
        answer = self.cell('console.log("kept");' + long_computation(1.5))
        self.assertNotIn("clear_output", answer.types)
        self.assertEqual(answer.contents("update_display_data")[-1]["data"], {})
