// §4: the loop that Algorithms 2 and 3 share, from the leaves of a nice decomposition to its root.
import type { Budget } from "../../model/budget.js";
import { LimitError } from "../../model/errors.js";
import { host } from "../../model/host.js";
import type { Verdict } from "../instance.js";
import type { Bag, SlottedDecomposition } from "./bags.js";
import { pathNeighbors, tracedArcs, type Trail } from "./embedding.js";
import { sieveMaker, type Sieve } from "./filters/filters.js";
import type { Settings } from "./settings.js";
import { EMPTY_SIGNATURE, readKey, type SignatureKey } from "./signature/canonical-form.js";
import { inspectSignature } from "./signature/inspect.js";
import { Structure } from "./signature/structure.js";
import { COMPACT, SUPER_COMPACT } from "./steps/compactness.js";
import { forget, type Offer } from "./steps/forget.js";
import { introduce } from "./steps/introduce.js";
import { join } from "./steps/join.js";
import { Table } from "./table.js";
import type { BagStats, WidthStats } from "./types.js";

/** About what a vertex of a signature takes as plain data, with its arcs. */
const INSPECTED_NODE_BYTES = 350;
const TRAIL_BYTES = 8;
/** A run leaves room for the garbage collector and for its own hash table. */
const SHARE_OF_MEMORY = 0.4;

export class DynamicProgram {
  private readonly bags: BagStats[] = [];
  private readonly trails: Trail[] = [];
  /** The tables of the bags whose parents are still to come; in postorder, a stack. */
  private readonly open: Pick<Table, "keys" | "bytes">[] = [];
  /** Those of the run, not of a module: `onProgress` may start another run in the middle of a step. */
  private readonly workspace = [new Structure(), new Structure(), new Structure()];
  private readonly scratch = new Structure();
  private current: { bag: Bag; table: Table } | undefined;
  private bytesLeft = SHARE_OF_MEMORY * host.memoryLimit();

  constructor(
    private readonly decomposition: SlottedDecomposition,
    private readonly settings: Settings,
    private readonly budget: Budget,
  ) {}

  run(): Verdict {
    const { decomposition, settings, budget } = this;
    const { steps } = decomposition.nice;
    budget.stats = () => this.stats();
    // A call for many trees counts those.
    const showsBags = budget.total === undefined;
    const sieveFor = sieveMaker(decomposition, settings.filters, budget);
    for (const [index, { kind, children }] of steps.entries()) {
      if (showsBags) [budget.done, budget.total] = [index, steps.length];
      const bag = decomposition.bag(index);
      const table = new Table(settings.filters.has("isomorphism"));
      this.current = { bag, table };
      const below = this.open.splice(this.open.length - children.length);
      // Forgetting only takes parts away, so it can make no filter fail but isomorphism.
      const sieve = kind === "introduce" || kind === "join" ? sieveFor(bag) : undefined;
      this.step(bag, below[0]?.keys, below[1]?.keys, table, sieve);

      this.bags.push(this.bagStats(bag, table));
      this.current = undefined;
      if (table.keys.length === 0) return { usedArcs: undefined, stats: this.stats() };
      this.trails.push(Int32Array.from(table.trail));
      this.open.push({ keys: table.keys, bytes: table.bytes });
      for (const { bytes } of below) this.bytesLeft += bytes;
      this.bytesLeft -= table.bytes;
    }
    // Every vertex is in the past at the root, so the empty signature is the only one it can have.
    return { usedArcs: tracedArcs(decomposition, this.trails), stats: this.stats() };
  }

  private step(
    bag: Bag,
    first: readonly SignatureKey[],
    second: readonly SignatureKey[],
    table: Table,
    sieve: Sieve | undefined,
  ): void {
    const { decomposition, settings, budget, workspace } = this;
    const compactness = settings.superCompact ? SUPER_COMPACT : COMPACT;
    const { kind, vertex = 0 } = decomposition.nice.steps[bag.index];
    const slot = decomposition.slotOf[vertex];
    const offer: Offer = (signature, origin, otherOrigin = 0) => {
      budget.tick(signature.size + 1);
      if (sieve?.(signature, table.removed) === false || !table.add(signature)) return;
      table.trail.push(origin, kind === "introduce" ? pathNeighbors(signature, slot) : otherOrigin);
      this.charge(table, signature);
    };
    if (kind === "leaf") offer(readKey(EMPTY_SIGNATURE, this.scratch), 0);
    else if (kind === "forget") forget(first, slot, workspace[0], offer);
    else if (kind === "join") join(first, second, budget, workspace, offer);
    else introduce(first, bag, slot, compactness, workspace[0], offer);
  }

  /** Counts a signature that was kept against the limits. */
  private charge(table: Table, { size }: Structure): void {
    const { keepSignatures, maxSignatures } = this.settings;
    this.bytesLeft -= TRAIL_BYTES + (keepSignatures ? INSPECTED_NODE_BYTES * size : 0);
    const isTooMany = table.keys.length > maxSignatures;
    if (!isTooMany && table.bytes <= this.bytesLeft) return;
    const { bags, width } = this.decomposition.nice;
    const place = `bag ${this.bags.length} of ${bags.length}, at width ${width}`;
    const problem = isTooMany
      ? `${place}, has more than maxSignatures = ${maxSignatures} signatures`
      : `the signatures${keepSignatures ? " that keepSignatures holds" : ""} fill the memory in ${place}`;
    throw new LimitError(
      `${this.budget.task}: ${problem}. The error's stats hold the counts so far.`,
      isTooMany ? "SIGNATURE_LIMIT" : "MEMORY_LIMIT",
      this.stats(),
    );
  }

  private counts({ index }: Bag, table: Table): BagStats {
    const { steps, bags } = this.decomposition.nice;
    const removed = table.removedByFilter();
    return { ...steps[index], vertices: bags[index], kept: table.keys.length, removed };
  }

  private bagStats(bag: Bag, table: Table): BagStats {
    if (!this.settings.keepSignatures) return this.counts(bag, table);
    const signatures = table.keys.map((key) => {
      this.budget.tick(key.length ** 2);
      return inspectSignature(readKey(key, this.scratch), bag, this.decomposition.graph);
    });
    return { ...this.counts(bag, table), signatures };
  }

  /** The bag at work, if there is one, comes last, with its counts so far and no signatures. */
  private stats(): WidthStats {
    const { nice } = this.decomposition;
    const unfinished = this.current ? [this.counts(this.current.bag, this.current.table)] : [];
    return { width: nice.width, decomposition: nice, bags: this.bags.concat(unfinished) };
  }
}
