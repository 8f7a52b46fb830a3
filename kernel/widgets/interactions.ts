import { createHash, randomUUID } from "node:crypto";
import { stripVTControlCharacters } from "node:util";
import type { Interaction } from "../../lib/interact/interact.js";
import { rendering, type Rendering } from "../display/bundle.js";
import { escapeHtml } from "../display/format.js";
import { render } from "../display/render.js";
import type { Failure } from "../evaluator.js";
import type { CommMessage, Comms } from "../jupyter/comms.js";
import type { Output } from "../jupyter/output.js";
import type { Json } from "../jupyter/wire.js";
import { nameOf, widgetFor } from "./controls.js";
import { WIDGET_VIEW, WidgetModel } from "./model.js";

const MOST_PRINTED = 20_000;

/**
 * Shows each `interact` as two outputs: the controls, which are widgets, and an ordinary display that
 * is updated in place. So a saved notebook keeps its picture without any widget state.
 */
export class Interactions {
  /** The first error of a first rendering in this cell. */
  failure: Failure | undefined;

  private readonly open = new Map<string, WidgetModel[]>();
  private code = "";
  private count = 0;

  constructor(
    private readonly comms: Comms,
    private readonly output: Output,
    private readonly explain: (thrown: unknown) => Failure,
  ) {}

  beginCell(code: string): void {
    [this.code, this.count, this.failure] = [code, 0, undefined];
  }

  show(interaction: Interaction): void {
    // Ids follow from the cell's code, so a rerun saves the same output, and replaces its old widgets.
    const key = createHash("sha256")
      .update(`${this.count++} ${this.code}`)
      .digest("hex")
      .slice(0, 24);
    for (const stale of this.open.get(key) ?? []) stale.close();
    const models: WidgetModel[] = [];
    this.open.set(key, models);
    const add = (name: string, state: Json): WidgetModel => {
      models.push(new WidgetModel(this.comms, `${key}-${models.length}`, name, state));
      return models[models.length - 1];
    };

    const names = Object.keys(interaction.controls);
    const labelWidth = Math.max(8, ...names.map(({ length }) => length + 1));
    const style = add("DescriptionStyle", { description_width: `${labelWidth}ch` }).reference;
    const layout = add("Layout", { width: `${labelWidth + 44}ch`, max_width: "100%" }).reference;
    const controls = names.map((name) => {
      const { model, state, valueOf } = widgetFor(interaction.controls[name]);
      return { name, valueOf, widget: add(model, { ...state, description: name, style, layout }) };
    });
    const printed = add("HTML", { value: "" });
    const box = add("VBox", {
      children: [...controls.map(({ widget }) => widget), printed].map(
        ({ reference }) => reference,
      ),
    });
    const view = { version_major: 2, version_minor: 0, model_id: box.id };
    const summary = names.map((name) => `${name} = ${nameOf(interaction.values[name])}`).join(", ");
    this.output.show(randomUUID(), rendering({ [WIDGET_VIEW]: view, "text/plain": summary }));

    const picture = randomUUID();
    const redraw = async (message: CommMessage): Promise<void> => {
      // While one rendering runs, moves pile up. Only the last of them is drawn.
      const moves = message.waiting().filter(({ data }) => data.method === "update");
      if (moves.some(({ id }) => controls.some(({ widget }) => widget.id === id))) return;
      const values = controls.map(({ name, widget, valueOf }) => [name, valueOf(widget.state)]);
      this.output.update(
        picture,
        await this.draw(interaction, Object.fromEntries(values), printed),
      );
    };
    for (const { widget } of controls) widget.onChange = redraw;
    this.output.show(picture, this.draw(interaction, {}, printed));
  }

  /** Never rejects. What the function prints until it first awaits goes under the controls. */
  private async draw(
    interaction: Interaction,
    values: Json,
    printed: WidgetModel,
  ): Promise<Rendering> {
    let text = "";
    try {
      const value = await this.output.divert(
        (piece) => (text += piece.slice(0, MOST_PRINTED - text.length)),
        () => interaction.render(values),
      );
      if (value !== undefined) return await render(value);
      const plain = text;
      text = "";
      return rendering({ "text/plain": plain });
    } catch (thrown) {
      const failure = this.explain(thrown);
      this.failure ??= failure;
      const account = failure.traceback.join("\n");
      return rendering({
        "application/vnd.jupyter.stderr": account,
        "text/plain": stripVTControlCharacters(account),
      });
    } finally {
      const html = text && `<pre>${escapeHtml(stripVTControlCharacters(text))}</pre>`;
      if (html !== printed.state.value) printed.set({ value: html });
    }
  }
}
