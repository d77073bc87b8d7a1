import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A layer may import only the layers before it.
const layers = [
  'obdd',
  'core',
  'notation',
  'semantics',
  'sat',
  'systems',
  'elaborate',
  'translate',
  'render',
  'service',
];
const ends = ['lsp', 'cli'];

const onlyObdd = {
  regex: '^(?!\\.)|/grammar/',
  message: 'The core imports the OBDD package and nothing else.',
};

function portableLayer(folder, later) {
  const patterns = [
    ...(/(core|obdd)$/.test(folder) ? [onlyObdd] : []),
    { regex: `^(\\.\\./)+(${later.join('|')})/`, message: 'Imports point up the list of layers.' },
    { regex: '^node:', message: 'Only lsp/ and cli/ know the machine.' },
  ];
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  };
}

export default typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  portableLayer('grammar', ['server']),
  layers.map((layer, index) =>
    portableLayer(`server/src/${layer}`, [...layers.slice(index + 1), ...ends]),
  ),
  {
    files: ['server/src/lsp/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^\\.\\./(?!\\.\\./|service/language-service$)',
              message: 'lsp/ calls only the LanguageService.',
            },
          ],
        },
      ],
    },
  },
);
