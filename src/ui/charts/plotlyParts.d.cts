declare const parts: (() => unknown)[];
export = parts;
