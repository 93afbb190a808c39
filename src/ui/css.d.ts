import 'react';

declare module 'react' {
  /** Custom properties, which React sets but its types leave out. */
  interface CSSProperties {
    [name: `--${string}`]: string | number;
  }
}
