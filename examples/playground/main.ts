import { Editor } from './editor.ts';
import type { Language, Message, Outcome } from './job.ts';
import { Runner } from './runner.ts';
import { SAMPLES, type View } from './samples.ts';

/** The milliseconds after an edit before it runs. */
const PAUSE = 400;

const byId = <Kind extends HTMLElement>(id: string) => document.getElementById(id) as Kind;
const languages = byId<HTMLSelectElement>('language');
const samples = byId<HTMLSelectElement>('sample');
const stopButton = byId<HTMLButtonElement>('stop');
const tabs = document.querySelectorAll('[role="tab"]');
const frame = document.querySelector('iframe') as HTMLIFrameElement;

const editors = {
  source: new Editor(byId('source'), 'Source', runSoon),
  input: new Editor(byId('input'), 'Input', runSoon),
  result: new Editor(byId('result'), 'Result'),
  code: new Editor(byId('code'), 'Generated JavaScript'),
};

const runner = new Runner();
let timer: ReturnType<typeof setTimeout> | undefined;

/** The texts of each sample that has been left, so that coming back loses no edit. */
const drafts = new Map<object, { source: string; input: string }>();
let current: object | null = null;

function chooseLanguage(): void {
  samples.replaceChildren(...SAMPLES[languages.value as Language].map(({ title }) => new Option(title)));
  chooseSample();
}

function chooseSample(): void {
  if (current !== null) drafts.set(current, { source: editors.source.text, input: editors.input.text });
  const sample = SAMPLES[languages.value as Language][samples.selectedIndex];
  const { source, input } = drafts.get(sample) ?? sample;
  current = sample;
  editors.source.show(source, languages.value === 'xslt' ? 'xml' : 'xquery');
  editors.input.show(input, 'xml');
  chooseView(sample.view);
  void run();
}

function chooseView(view: View): void {
  for (const tab of tabs) {
    const panel = byId(tab.getAttribute('aria-controls') as View);
    panel.hidden = panel.id !== view;
    tab.setAttribute('aria-selected', String(!panel.hidden));
  }
}

function runSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(run, PAUSE);
}

async function run(): Promise<void> {
  clearTimeout(timer);
  showStatus('Running…', true);
  const language = languages.value as Language;
  const outcome = await runner.run({ language, source: editors.source.text, input: editors.input.text });
  if (outcome !== null) showOutcome(outcome);
}

function stop(): void {
  clearTimeout(timer);
  runner.stop();
  byId('output-pane').classList.add('stale');
  showStatus('Stopped');
}

function showOutcome({ code, result, timings, messages }: Outcome): void {
  if (code !== undefined) editors.code.show(code, 'javascript');
  if (result !== undefined) {
    editors.result.show(result.text, result.isMarkup ? 'xml' : 'text');
    frame.srcdoc = result.isMarkup ? result.text : `<plaintext>${result.text}`;
  }
  byId('output-pane').classList.toggle('stale', result === undefined);
  byId('messages').replaceChildren(...messages.map(messageItem));
  for (const pane of ['source', 'input'] as const)
    editors[pane].mark(messages.filter(({ place }) => place?.pane === pane));
  const steps = Object.entries(timings).map(([step, time]) => `${step} ${Number(time.toPrecision(2))} ms`);
  showStatus(result === undefined ? 'Failed' : steps.join(' · '));
}

function messageItem({ severity, text, place }: Message): HTMLElement {
  const item = Object.assign(document.createElement('li'), { className: severity, textContent: text });
  if (place !== null) {
    const link = Object.assign(document.createElement('button'), { textContent: `${place.pane}:${place.line}` });
    link.addEventListener('click', () => editors[place.pane].goTo(place.line, place.column));
    item.prepend(link);
  }
  return item;
}

function showStatus(text: string, isRunning = false): void {
  byId('status').textContent = text;
  stopButton.disabled = !isRunning;
}

/** It comes before the editor's own use of the key. */
function runOnShortcut(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  void run();
}

languages.addEventListener('change', chooseLanguage);
samples.addEventListener('change', chooseSample);
byId('run').addEventListener('click', run);
stopButton.addEventListener('click', stop);
addEventListener('keydown', runOnShortcut, { capture: true });
for (const tab of tabs) tab.addEventListener('click', () => chooseView(tab.getAttribute('aria-controls') as View));
chooseLanguage();
