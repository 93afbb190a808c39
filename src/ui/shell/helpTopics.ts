/** Where the manual explains each part of the page. A test checks that these places exist. */
export const HELP_TOPICS = {
  manual: 'index',
  result: 'workbench#the-result',
  map: 'workbench#the-map',
  chosen: 'workbench#which-sites',
  data: 'data',
  goal: 'goals',
  rules: 'rules',
  method: 'method',
  targets: 'remote',
  worth: 'worth',
  tree: 'teaching',
  laboratory: 'bounds',
  extending: 'extending',
  studies: 'studies',
  inverse: 'inverse',
  inverseModel: 'inverse#models',
  inverseResult: 'inverse#the-result',
  inverseTrial: 'inverse#try-it-on-a-hidden-field',
  interpolation: 'interpolation',
};

export type HelpTopic = keyof typeof HELP_TOPICS;

export function helpAddress(topic: HelpTopic): string {
  return `help/${HELP_TOPICS[topic].replace(/(?=#)|$/, '.html')}`;
}
