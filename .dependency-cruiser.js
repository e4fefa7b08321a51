// The folders of web, in order. None may import a later one, not even for a type.
const ORDER = [
  ...['common', 'data', 'life', 'simulation', 'workers', 'models', 'forecasts', 'engine'],
  ...['results', 'editing', 'measures', 'findings', 'sheets', 'compare', 'atlas'],
  ...['charts', 'plots', 'report', 'exports', 'api', 'cli', 'app'],
];

export default {
  forbidden: [
    ...ORDER.map((folder, index) => ({
      name: `${folder}-imports-a-later-folder`,
      severity: 'error',
      from: { path: `^web/${folder}/` },
      to: { path: '^web/', pathNot: `^web/(${ORDER.slice(0, index + 1).join('|')})/` },
    })),
    {
      name: 'folder-has-no-place-in-the-order',
      severity: 'error',
      from: { pathNot: `^web/(${ORDER.join('|')})/` },
      to: {},
    },
  ],
  options: { includeOnly: '^web/', tsPreCompilationDeps: true },
};
