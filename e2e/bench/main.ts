import { fromFiles } from '@raylab/scene/importers';
import { runBenchmark } from './benchmark.ts';
import { parseOptions } from './options.ts';
import { summary, tables, toMarkdown, type Report, type Table } from './report.ts';

declare global {
  interface Window {
    /** How run.ts drives this page. */
    runBenchmark: typeof runBenchmark;
  }
}
window.runBenchmark = runBenchmark;

const form = document.querySelector('form')!;
const controls = form.querySelector('fieldset')!;
const status = document.querySelector('#status')!;
const results = document.querySelector('#results')!;
const copyButton = document.querySelector<HTMLButtonElement>('#copy')!;

form.onsubmit = async (event) => {
  event.preventDefault();
  const typed = new FormData(form);
  controls.disabled = true;
  try {
    const files = (typed.getAll('model') as File[]).filter((file) => file.name);
    const models = files.length > 0 ? [fromFiles(files)] : [];
    const scenes = typed.getAll('scenes').join();
    const only = [scenes || models.length > 0 ? 'traces' : '', ...typed.getAll('only')].join();
    const options = parseOptions({ ...Object.fromEntries(typed), scenes, only });
    show(await runBenchmark({ ...options, models }, (step) => (status.textContent = `${step}…`)));
  } catch (error) {
    status.textContent = (error as Error).message;
  } finally {
    controls.disabled = false;
  }
};

function show(report: Report): void {
  status.textContent = summary(report).join(' ');
  results.replaceChildren(...tables(report).map(renderTable));
  copyButton.disabled = false;
  copyButton.onclick = () => navigator.clipboard.writeText(toMarkdown(report));
}

function renderTable({ title, rows }: Table): HTMLTableElement {
  const table = document.createElement('table');
  table.createCaption().textContent = title;
  rows.forEach((cells, index) => {
    const tag = index === 0 ? 'th' : 'td';
    table
      .insertRow()
      .append(...cells.map((textContent) => Object.assign(document.createElement(tag), { textContent })));
  });
  return table;
}
