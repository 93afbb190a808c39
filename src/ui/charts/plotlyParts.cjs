// Plotly's core in an order in which each part needs little beyond those before it. The last one is the library.
// Only `require` can put off the evaluation of a module without also putting off its download.
module.exports = [
  () => require('plotly.js/src/registry'),
  () => require('plotly.js/src/lib'),
  () => require('plotly.js/src/plots/plots'),
  () => require('plotly.js/src/components/drawing'),
  () => require('plotly.js/src/plots/cartesian/axes'),
  () => require('plotly.js/src/components/fx'),
  () => require('plotly.js/src/plot_api'),
  () => require('plotly.js/src/traces/scatter'),
  () => require('plotly.js/src/components/annotations'),
  () => require('plotly.js/lib/core'),
];
