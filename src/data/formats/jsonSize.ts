import { checkJsonSize } from '../limits';

const [QUOTE, COMMA, BACKSLASH, LIST, OBJECT] = [...'",\\[{'].map((character) => character.charCodeAt(0));
/** Shorter text cannot pass a limit. */
const LEAST_LENGTH = 5e6;

/** Counts before the text is parsed, since a row of four characters takes a hundred bytes then. */
export function checkJsonText(text: string): void {
  if (text.length < LEAST_LENGTH) return;
  let [rows, values, isInString] = [0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) isInString = !isInString;
    else if (isInString) i += Number(code === BACKSLASH);
    else if (code === COMMA) values++;
    else if (code === LIST || code === OBJECT) checkJsonSize(++rows, values);
  }
  checkJsonSize(rows, values);
}
