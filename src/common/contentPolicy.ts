/**
 * No script but the site's own, no code from strings, and no request to another origin. WebAssembly needs its own
 * permission. Mantine and Plotly write their styles as they run; no style can fetch anything from elsewhere.
 */
export const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data: blob:",
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
