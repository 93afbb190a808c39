// A report as one HTML file that loads nothing and runs nothing. React escapes the users' text.
import type { ReactElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { version } from '../../../package.json';
import { cellText } from '../charts/figure';
import type { Report, ReportSection } from './exports';
import styles from './report.css?inline';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export function reportHtml(title: string, { sentence, meaning, isProved, map, sections }: Report): string {
  const page = (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: styles }} />
      </head>
      <body>
        <header>
          <p>
            {title} · {new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })}
          </p>
        </header>
        <main>
          <div className={isProved ? 'verdict proved' : 'verdict'}>
            <h1>{sentence}</h1>
            <p>{meaning}</p>
          </div>
          <figure dangerouslySetInnerHTML={{ __html: map }} />
          {sections.map((section) => (
            <Section key={section.title} {...section} />
          ))}
        </main>
        <footer>Made with Vantage {version}.</footer>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToStaticMarkup(page)}\n`;
}

function Section({ title, paragraphs = [], items = [], table }: ReportSection): ReactElement {
  return (
    <section>
      <h2>{title}</h2>
      {paragraphs.map((text, k) => text && <p key={k}>{text}</p>)}
      {items.length > 0 && (
        <ul>
          {items.map((text, k) => (
            <li key={k}>{text}</li>
          ))}
        </ul>
      )}
      {table && table.rows.length > 0 && (
        <table>
          <thead>
            <tr>
              {table.header.map((name, k) => (
                <th key={k} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map((row, i) => (
              <tr key={i}>
                {row.map((cell, k) => (
                  <td key={k}>{cellText(cell)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
