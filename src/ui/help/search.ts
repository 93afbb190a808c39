// The search field on each page of the manual.
import MiniSearch from 'minisearch';

/** What lies under one heading. */
export interface Section {
  /** The address, from the manual's folder. */
  id: string;
  page: string;
  heading: string;
  text: string;
}

const MAX_RESULTS = 12;
const EXCERPT = { before: 50, length: 170 };

let loading: Promise<MiniSearch<Section>> | undefined;

async function loadIndex(): Promise<MiniSearch<Section>> {
  const index = new MiniSearch<Section>({
    fields: ['page', 'heading', 'text'],
    storeFields: ['page', 'heading', 'text'],
    searchOptions: { boost: { heading: 3, page: 1.5 }, prefix: true, fuzzy: 0.15, combineWith: 'AND' },
  });
  index.addAll((await (await fetch('sections.json')).json()) as Section[]);
  return index;
}

function element(tag: string, properties: object, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function resultOf({ id, page, heading, text }: Section, terms: string[]): HTMLElement {
  const found = terms.map((term) => text.toLowerCase().indexOf(term)).filter((at) => at >= 0);
  const first = found.length > 0 ? Math.min(...found) : 0;
  const start = first < EXCERPT.before ? 0 : text.indexOf(' ', first - EXCERPT.before) + 1;
  const excerpt = text.slice(start, start + EXCERPT.length);
  const link = element('a', { href: id }, heading === page ? page : `${page}: ${heading}`);
  return element(
    'li',
    {},
    link,
    element('p', {}, `${start > 0 ? '…' : ''}${excerpt}${text.endsWith(excerpt) ? '' : '…'}`),
  );
}

async function show(field: HTMLInputElement, place: HTMLElement): Promise<void> {
  const index = await (loading ??= loadIndex()).catch(() => (loading = undefined));
  const query = field.value.trim();
  const results = index?.search(query).slice(0, MAX_RESULTS) ?? [];
  const none = index ? 'Nothing in the manual matches that.' : 'The search could not be loaded.';
  place.hidden = query === '';
  place.replaceChildren(
    element('p', { role: 'status' }, results.length > 0 ? 'The best matches:' : none),
    element('ul', {}, ...results.map((result) => resultOf(result as unknown as Section, result.terms))),
  );
}

const [field, place] = [document.querySelector('input'), document.getElementById('results')];
if (field && place) {
  const clear = (): void => void Object.assign(place, { hidden: true });
  field.addEventListener('input', () => void show(field, place));
  field.addEventListener('keydown', ({ key }) => key === 'Enter' && place.querySelector('a')?.click());
  addEventListener('keydown', ({ key }) => key === 'Escape' && clear());
  addEventListener('click', ({ target }) => target !== field && clear());
}

// The colours that were picked in the workbench.
try {
  const scheme = localStorage.getItem('mantine-color-scheme-value');
  if (scheme === 'light' || scheme === 'dark') document.documentElement.style.colorScheme = scheme;
} catch {
  // Those of the system will do.
}
