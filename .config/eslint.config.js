import js from '@eslint/js';
import tseslint from 'typescript-eslint';

// The stages in the order that data flows. Each may import only from those before it.
const stages = [
  'source',
  'target',
  'headers',
  'preprocess',
  'syntax',
  'types',
  'layout',
  'semantics',
  'domain',
  'interpreter',
  'models',
  'toolchain',
  'size',
  'fortify',
  'program',
  'report',
  'project',
  'editor',
  'cli',
];

function forbiddenImports(stage) {
  const position = stages.indexOf(stage);
  const later = [...stages.slice(position + 1), 'build'].join('|');
  const patterns = [{ regex: `^(\\.\\./)+(${later})/`, message: 'Import only from earlier stages.' }];
  if (position < stages.indexOf('project'))
    patterns.push({ regex: '^node:', message: 'The core is pure: have file access handed in.' });
  if (stage !== 'syntax') patterns.push({ regex: '^ohm-js', message: 'Only syntax/ knows about Ohm.' });
  return { files: [`src/${stage}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist/', 'src/syntax/generated/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 500 }],
    },
  },
  stages.map(forbiddenImports),
  {
    files: ['src/project/**'],
    // These do not run inside a job, or report what they find themselves.
    ignores: ['src/project/{disk,walk,diagnostics,revision,folder-watcher}.ts', 'src/project/cache/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          "ImportDeclaration[source.value='node:fs'][importKind='value']",
          "MemberExpression[object.name='process'][property.name='env']",
        ].map((selector) => ({
          selector,
          message: 'Ask through disk.ts, so that the result cache hears it.',
        })),
      ],
    },
  },
);
