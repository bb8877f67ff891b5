// The page that both `npm run validate:gpu` and the story show.
import { css, html, LitElement, type PropertyDeclarations, type TemplateResult } from 'lit';
import { define } from '../components/shared/define.js';
import { LatestJob } from '../components/shared/latest-job.js';
import { download } from '../components/shared/toolbar.js';
import { formatValue } from '../core/plot/number-format.js';
import type { Profile, Report, Result } from './report.js';
import { validateGpu } from './validate.js';

const figure = (value: number | null): string => (value === null ? '' : formatValue(value, '', 3));

const COLUMNS: Record<string, (result: Result) => string> = {
  Case: (result) => result.case,
  Operation: ({ operation }) => operation,
  Asked: ({ requestedBackend }) => requestedBackend,
  Ran: ({ actualBackend }) => actualBackend ?? '',
  'Twin, ms': ({ twinMs }) => figure(twinMs),
  'Own, ms': ({ backendMs }) => figure(backendMs),
  'Speed-up': ({ speedUp }) => figure(speedUp),
  Largest: ({ largestDeviation }) => figure(largestDeviation),
  RMS: ({ rmsDeviation }) => figure(rmsDeviation),
  Unit: ({ unit }) => unit,
  Triangles: ({ triangles, twinTriangles }) =>
    triangles === null ? '' : `${triangles} / ${twinTriangles ?? ''}`,
  Result: ({ status, reason }) => [status, reason].filter(Boolean).join(': '),
};

export class ValidationPage extends LitElement {
  static override properties: PropertyDeclarations = { profile: {}, filter: {}, samples: {} };
  static override styles = css`
    :host {
      display: block;
      padding: 16px;
      color: CanvasText;
      background: Canvas;
      font:
        14px/1.4 system-ui,
        sans-serif;
    }
    .controls {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 8px 16px;
    }
    .results {
      overflow-x: auto;
    }
    table {
      border-collapse: collapse;
      font-variant-numeric: tabular-nums;
      white-space: nowrap;
    }
    th,
    td {
      padding: 3px 8px;
      border-bottom: 1px solid rgb(128 128 128 / 0.3);
      text-align: start;
    }
    .fail {
      color: light-dark(#c42b22, #ff8078);
    }
  `;

  declare profile: Profile;
  declare filter: string;
  /** The URL of the folder of samples. */
  declare samples: string;

  #results: Result[] = [];
  #report: Report | null = null;
  #progress = 0;
  readonly #job = new LatestJob(() => this.requestUpdate());

  constructor() {
    super();
    this.profile = 'smoke';
    this.filter = '';
    this.samples = 'samples/';
  }

  /** Rejects if no case matches, or it is stopped. */
  async run(): Promise<Report> {
    const { profile, filter } = this;
    this.#results = [];
    this.#report = null;
    this.#progress = 0;
    const onResult = (result: Result, fraction: number): void => {
      this.#results.push(result);
      this.#progress = fraction;
      this.requestUpdate();
      this.dispatchEvent(new CustomEvent('result', { detail: result }));
    };
    let report: Report | undefined;
    const ended = this.#job.start(async (signal) => {
      this.#report = report = await validateGpu({
        profile,
        filter,
        samples: new URL(this.samples, document.baseURI),
        onResult,
        signal,
      });
    });
    this.requestUpdate();
    await ended;
    if (report) return report;
    throw this.#job.error ?? new DOMException('The validation was stopped.', 'AbortError');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#job.abort();
  }

  protected override render(): TemplateResult {
    const { isRunning } = this.#job;
    const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;
    const startOrStop = (): void => {
      // A failure is shown in the summary.
      if (isRunning) this.#job.abort();
      else this.run().catch(() => undefined);
      this.requestUpdate();
    };
    return html`
      <h1>GPU validation</h1>
      <p>
        Runs each compute kernel on this browser's GPU, and its plain twin on the CPU. Nothing is
        sent anywhere.
      </p>
      <div class="controls">
        <label
          >Profile
          <select
            .value=${this.profile}
            @change=${(event: Event) => (this.profile = valueOf(event) as Profile)}
          >
            <option>smoke</option>
            <option>full</option>
          </select>
        </label>
        <label
          >Cases with
          <input .value=${this.filter} @input=${(event: Event) => (this.filter = valueOf(event))}
        /></label>
        <button type="button" @click=${startOrStop}>${isRunning ? 'Stop' : 'Run'}</button>
        <button type="button" ?disabled=${!this.#report} @click=${() => this.#download()}>
          Download the report
        </button>
        <progress aria-label="Cases run" ?hidden=${!isRunning} value=${this.#progress}></progress>
      </div>
      <p role="status">${this.#job.error?.message ?? this.#summary}</p>
      <div class="results">
        <table>
          <thead>
            <tr>
              ${Object.keys(COLUMNS).map((title) => html`<th scope="col">${title}</th>`)}
            </tr>
          </thead>
          <tbody>
            ${this.#results.map(
              (result) =>
                html`<tr class=${result.status}>
                  ${Object.values(COLUMNS).map((textOf) => html`<td>${textOf(result)}</td>`)}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
    `;
  }

  get #summary(): string {
    if (!this.#report) return '';
    const { adapter, results } = this.#report;
    const count = (wanted: Result['status']): number =>
      results.filter(({ status }) => status === wanted).length;
    const name = adapter ? `${adapter.vendor} ${adapter.architecture}` : 'no GPU';
    return `${count('pass')} passed, ${count('fail')} failed and ${count('skip')} skipped, on ${name}.`;
  }

  #download(): void {
    download(
      new Blob([JSON.stringify(this.#report, null, 2)], { type: 'application/json' }),
      'gpu-validation.json',
    );
  }
}

define('gpu-validation', ValidationPage);
