import type { SpecContents, SpecText, TaskFailure } from "../messages.js";
import type { PlacedCheck } from "../worker/summary.js";
import { showAtCursor } from "./cursor-panel.js";
import { byId, element } from "./dom.js";
import { type Draft, storeDraft } from "./drafts.js";
import { type Annotation, Editor } from "./editor.js";
import { fragmentOf, WELCOME_SPEC } from "./links.js";
import { clearNotice, showNotice } from "./notice.js";
import { TaskRunner } from "./runner.js";
import { failureView, type Reveal, showLinked, showStatus, showSummary } from "./summary-panel.js";
import { isShown } from "./tabs.js";

/** Most states of a half-typed formula are errors, so the report stays until the typing pauses. */
const MILLISECONDS_BEFORE_ERRORS = 500;

const MILLISECONDS_PER_PROGRESS = 400;

const UNREAD: SpecContents = { values: [], parameters: [], simulations: [] };

/** The open spec, and the reports that follow it as it is edited. It sends `open`, `edit` and `checked` events. */
export class Workbench extends EventTarget {
  readonly editor = new Editor(byId("editor"), { onEdit: () => this.edited(), onMove: () => this.moved() });
  readonly reveal: Reveal = (span) => this.editor.reveal(span);
  readonly follow = (id: string): void => {
    const check = this.checks.find((one) => one.id === id);
    if (check) this.reveal(check.span);
  };
  /** These two are from the last text that could be read. */
  contents = UNREAD;
  checks: readonly PlacedCheck[] = [];

  private file = "";
  private draft?: Draft;
  private errors: readonly Annotation[] = [];
  private isRead = false;
  private hasFullReport = false;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly checker = new TaskRunner();
  private readonly reporter = new TaskRunner();

  get spec(): SpecText {
    return { file: this.file, text: this.editor.text };
  }

  open(spec: SpecText | Draft): void {
    this.file = spec.file;
    this.draft = "id" in spec ? spec : undefined;
    byId("file").textContent = spec.file;
    document.title = `${spec.file} · skewcheck`;
    for (const id of ["summary", "report"])
      byId(id).replaceChildren(element("p", { className: "waiting" }, "Checking…"));
    showStatus("quiet", "Checking…");
    this.contents = UNREAD;
    this.checks = [];
    byId("at-cursor").replaceChildren();
    this.editor.load(spec.text, spec === WELCOME_SPEC ? spec.text.lastIndexOf("*") : 0);
    this.invalidate();
    this.dispatchEvent(new Event("open"));
    this.moved();
    void this.check(0);
  }

  /** Stores the text as a draft, which the address then names, so that a reload comes back to it. */
  keep(): void {
    const isNew = this.draft === undefined;
    const stored = storeDraft(this.spec, this.draft);
    if (!stored) {
      showNotice("bad", "The browser cannot store this draft, so a reload would lose it. Use Save.");
      return;
    }
    if (stored.id !== this.draft?.id)
      history[isNew ? "pushState" : "replaceState"](null, "", fragmentOf("draft", stored.id));
    this.draft = stored;
  }

  /** The full report costs more than the summary, so it is made only while its tab is shown. */
  async updateFullReport(): Promise<void> {
    if (this.hasFullReport || !this.isRead || !isShown("report")) return;
    this.hasFullReport = true;
    const end = await this.reporter.run("fullReport", this.spec, undefined);
    if ("cancelled" in end) return;
    if ("result" in end) showLinked(byId("report"), end.result, this.follow);
    else byId("report").replaceChildren(failureView(end.failure, this.reveal));
    byId("report").ariaBusy = "false";
  }

  private invalidate(): void {
    clearTimeout(this.timer);
    this.checker.cancel();
    this.reporter.cancel();
    this.isRead = this.hasFullReport = false;
    this.errors = [];
    byId("summary").ariaBusy = byId("report").ariaBusy = byId("status").ariaBusy = "true";
    clearNotice();
    this.dispatchEvent(new Event("edit"));
  }

  private edited(): void {
    this.invalidate();
    this.keep();
    void this.check(MILLISECONDS_BEFORE_ERRORS);
  }

  /** Between an edit and its reading the panel keeps what it shows, so that it does not flicker. */
  private moved(): void {
    if (this.isRead || this.errors.length > 0)
      showAtCursor(this.editor.text, this.editor.cursor, this.isRead ? this.contents.values : [], this.errors);
  }

  private async check(delayOfErrors: number): Promise<void> {
    const { spec } = this;
    let percent: number | undefined;
    const showProgress = (): void => showStatus("quiet", percent ? `Checking… ${percent}%` : "Checking…");
    const ticker = setInterval(showProgress, MILLISECONDS_PER_PROGRESS);
    const end = await this.checker.run("summary", spec, undefined, (progress) => {
      if (progress.kind === "working") percent = Math.floor(100 * progress.done!);
      if (progress.kind !== "read") return;
      this.contents = progress.contents;
      this.isRead = true;
      const { cursor } = this.editor;
      // Some values, such as `Sigma`, are read only during the checks. The panel waits for those.
      if (this.contents.values.some(({ span }) => span.start <= cursor && cursor <= span.end)) this.moved();
    });
    clearInterval(ticker);
    if ("failure" in end) this.timer = setTimeout(() => this.showFailure(end.failure), delayOfErrors);
    if (!("result" in end)) return;
    ({ checks: this.checks, contents: this.contents } = end.result);
    this.moved();
    const against = this.checks.filter(({ tone }) => tone === "bad" || tone === "open");
    this.editor.annotate(against.map(({ span, message }) => ({ span, message, severity: "warning" })));
    showSummary(end.result, spec, this.reveal);
    byId("summary").ariaBusy = byId("status").ariaBusy = "false";
    this.dispatchEvent(new Event("checked"));
    await this.updateFullReport();
  }

  private showFailure(failure: TaskFailure): void {
    this.isRead = false;
    this.errors = failure.diagnostics.map(({ span, cause, mend }) => ({
      span,
      severity: "error",
      message: `${cause} ${mend}`,
    }));
    this.editor.annotate(this.errors);
    this.moved();
    const count = this.errors.length;
    showStatus("bad", count > 1 ? `${count} errors` : count === 1 ? "1 error" : "Stopped");
    for (const id of ["summary", "report"]) byId(id).replaceChildren(failureView(failure, this.reveal));
    byId("summary").ariaBusy = byId("report").ariaBusy = byId("status").ariaBusy = "false";
  }
}
