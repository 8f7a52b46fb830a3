import { bestMatchGraph, coloredDigraph, draw, parseTree, recognizeBmg } from "../../lib/index.ts";
import { FIGURE_MIME_TYPE } from "../../lib/draw/payload.ts";
import { figureScene } from "../../lib/draw/views/view.ts";

export const payloadOf = async (figure) => (await figure.toMimeBundle())[FIGURE_MIME_TYPE];
export const marksOf = (figure, kind) =>
  figureScene(figure.picture.view).marks.filter((mark) => mark.kind === kind);
export const textsOf = (figure) => marksOf(figure, "text").map((mark) => mark.text);

export const species = { a1: "A", b1: "B", a2: "A", b2: "B", a3: "A" };
export const graph = bestMatchGraph(parseTree("(((a1,b1),a3),(a2,b2));"), species);
export const cycle = coloredDigraph({
  colors: { a: "A", b: "B", c: "A", d: "B" },
  arcs: [
    ["a", "b"],
    ["b", "c"],
    ["c", "d"],
    ["d", "a"],
  ],
});
export const hostileLabel = '</text><script>window.hacked=1</script>&"';

/** One figure of each kind that `draw` makes. */
export const figures = {
  tree: draw("((Human:0.1,Chimp:0.12)98:0.2,(Mouse:0.3,Rat:0.28)100:0.15,Opossum:0.6);", {
    title: "Mammals",
    highlight: "Human",
    colors: { Human: "primate", Chimp: "primate", Mouse: "rodent", Rat: "rodent" },
  }),
  network: draw("((a,(b)#H1:::0.7),((#H1:::0.3,c),d));"),
  graph: draw(graph),
  matrix: draw(graph, { layout: "matrix" }),
  recognition: draw(recognizeBmg(graph)),
  obstruction: draw(recognizeBmg(cycle)),
  hostile: draw(`('${hostileLabel}',漢字,Ærø);`, { title: hostileLabel }),
};
