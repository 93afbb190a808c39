declare module 'shpjs' {
  /** With the text of a .prj file, the shapes come in degrees. */
  export function parseShp(shapes: Uint8Array, projection?: string): unknown[];
}
