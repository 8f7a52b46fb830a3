import { expect, test } from "vitest";
import { interact, slider } from "../../lib/interact/index.js";

test("outside a notebook it renders the initial values, and others on request", () => {
  const interaction = interact({ n: slider(2, 9), mode: ["a", "b"], on: true }, (values) => values);
  expect(interaction.result).toEqual({ n: 2, mode: "a", on: true });
  expect(interaction.render({ n: 5 })).toEqual({ n: 5, mode: "a", on: true });
  expect(() => interaction.render({ m: 5 })).toThrow(/no option "m"/);
});

test("a slider steps by whole numbers only where its numbers are whole", () => {
  const sliders = [slider(5, 100), slider(0, 1), slider(0.5, 10), slider(0, 10, 2)];
  expect(sliders.map(({ step }) => step)).toEqual([1, 0.01, 0.1, 2]);
});

test("a control that makes no sense is refused by name", () => {
  expect(() => slider(3, 3)).toThrow(/max must be a number above 3/);
  expect(() => slider(0, 9, { log: true })).toThrow(/above 0/);
  expect(() => slider(0, 9, { value: 10 })).toThrow(/value must be/);
  expect(() => interact({ size: 5 }, () => {})).toThrow(/"size" must be a slider/);
});
