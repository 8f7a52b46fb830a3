import { host } from "../model/host.js";
import { notebook } from "./notebook.js";
import type { Schedule } from "./schedule.js";
import type { Fields, SweepOptions } from "./types.js";

const LEAST_PLOT_PAUSE_MS = 1000;
/** Vega draws on the thread that feeds the workers, so plots come more seldom as rows pile up. */
const PLOT_PAUSE_MS_A_ROW = 0.5;

/** The progress bar and the live plot of one sweep. */
export class Reporter {
  private readonly start = performance.now();
  /** Rows from the journal say nothing of the time left, so the bar leaves them out. */
  private readonly resumed: number;
  private showPlot: ((rows: readonly Fields[]) => void) | undefined;
  private plotted = 0;
  private nextPlot = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly options: SweepOptions,
  ) {
    this.resumed = schedule.settled;
    this.showPlot = options.plot && notebook.livePlot(options.plot);
  }

  update(): void {
    const now = performance.now();
    const { settled, total } = this.schedule;
    const progress = {
      task: this.resumed > 0 ? `sweep, after ${this.resumed} rows from the journal` : "sweep",
      done: settled - this.resumed,
      total: total - this.resumed,
      seconds: (now - this.start) / 1000,
    };
    this.options.onProgress?.(progress);
    host.progress(this, progress);
    if (!this.showPlot || settled === this.plotted || now < this.nextPlot) return;
    this.plotted = settled;
    this.nextPlot = now + LEAST_PLOT_PAUSE_MS + PLOT_PAUSE_MS_A_ROW * settled;
    this.plot(this.schedule.rows(), false);
  }

  endBar(): void {
    host.finished(this);
  }

  /** A plot that fails must not cost the rows. Early on, its columns may just not exist yet. */
  plot(rows: readonly Fields[], isLast: boolean): void {
    try {
      this.showPlot?.(rows);
    } catch (error) {
      if (isLast) host.warn(`sweep could not plot its rows: ${(error as Error).message}`);
    }
  }
}
