// The manual as pages of the site. docs/index.md lists them, and gives their order and their groups.
import { readdirSync, readFileSync } from 'node:fs';
import { Marked, type Token, type Tokens } from 'marked';
import { getHeadingList, gfmHeadingId } from 'marked-gfm-heading-id';
import { CONTENT_POLICY } from '../../src/common/contentPolicy.ts';
import type { Section } from '../../src/ui/help/search.ts';

const FOLDER = 'docs';
/** They are copied as they are. */
const SUBFOLDERS = ['pictures', 'samples'];

const read = (name: string): string => readFileSync(`${FOLDER}/${name}`, 'utf8');

/** The site has the folder `public` at its root, one above the manual. */
function addressInSite(href: string): string {
  return /^\w+:/.test(href) ? href : href.replace(/\.md(?=#|$)/, '.html').replace(/^\.\.\/public\//, '../');
}

const markdown = new Marked(gfmHeadingId(), {
  walkTokens(token) {
    if (token.type === 'link') token.href = addressInSite((token as Tokens.Link).href);
  },
  hooks: {
    // What may scroll sideways must be in reach of the keyboard, and a link to a sample saves it.
    postprocess: (html) =>
      html
        .replace(/<(pre|table)>/g, '<$1 tabindex="0">')
        .replace(/<a (?=href="(samples|\.\.\/examples)\/)/g, '<a download '),
  },
});

function plainText(token: Token): string {
  if (token.type === 'table') {
    const { header, rows } = token as Tokens.Table;
    return [header, ...rows]
      .map((row) => row.map(({ tokens }) => tokens.map(plainText).join('')).join(' · '))
      .join(' ');
  }
  if (token.type === 'list') return (token as Tokens.List).items.map(plainText).join(' ');
  const { tokens, text = ' ' } = token as { tokens?: Token[]; text?: string };
  return tokens ? tokens.map(plainText).join('') : text;
}

function contentsOf(address: string): string {
  const entryOf = ({ tokens }: Tokens.ListItem): string => {
    const [{ href, text }] = (tokens[0] as Tokens.Text).tokens as Tokens.Link[];
    return `<a href="${addressInSite(href)}"${addressInSite(href) === address ? ' aria-current="page"' : ''}>${text}</a>`;
  };
  return markdown
    .lexer(read('index.md'))
    .flatMap((token) => {
      if (token.type === 'list') return (token as Tokens.List).items.map(entryOf);
      return token.type === 'heading' && token.depth === 2 ? `<h2>${plainText(token)}</h2>` : [];
    })
    .join('\n');
}

function pageOf(name: string, script: string): { address: string; html: string; sections: Section[] } {
  const [source, address] = [read(name), addressInSite(name)];
  const body = markdown.parse(source, { async: false });
  const [anchors, sections] = [getHeadingList().map(({ id }) => id), [] as Section[]];
  for (const token of markdown.lexer(source)) {
    const text = plainText(token).replace(/\s+/g, ' ');
    if (token.type !== 'heading') sections[sections.length - 1].text += text;
    else
      sections.push({
        id: `${address}#${anchors[sections.length]}`,
        page: sections.at(0)?.page ?? text,
        heading: text,
        text: '',
      });
  }
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8" />
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>${sections[0].page} · Vantage</title>
<link rel="icon" href="../icon.svg" type="image/svg+xml" />
<link rel="stylesheet" href="manual.css" />
<script type="module" src="${script}"></script>
</head>
<body>
<header>
<a class="home" href="index.html"><img src="../icon.svg" alt="" width="28" height="28" /> Manual</a>
<a class="to-contents" href="#contents">Contents</a>
<a href="../">Open Vantage</a>
<div role="search">
<input type="search" aria-label="Search the manual" placeholder="Search the manual" autocomplete="off" />
<div id="results" hidden></div>
</div>
</header>
<div class="columns">
<main>${body}</main>
<nav id="contents" aria-label="Contents">${contentsOf(address)}</nav>
</div>
</body>
</html>
`;
  return { address, html, sections };
}

/** By their paths within the manual's folder. `script` is the address of the search. */
export function manualFiles(script: string): Map<string, string | Uint8Array> {
  const pages = readdirSync(FOLDER)
    .filter((name) => name.endsWith('.md'))
    .map((name) => pageOf(name, script));
  const copied = SUBFOLDERS.flatMap((folder) => readdirSync(`${FOLDER}/${folder}`).map((name) => `${folder}/${name}`));
  return new Map<string, string | Uint8Array>([
    ...pages.map(({ address, html }) => [address, html] as const),
    ...copied.map((path) => [path, readFileSync(`${FOLDER}/${path}`)] as const),
    [
      'sections.json',
      JSON.stringify(pages.flatMap(({ address, sections }) => (address === 'index.html' ? [] : sections))),
    ],
    ['manual.css', readFileSync('src/ui/help/manual.css')],
  ]);
}
