// What to say of a header that neither the search path nor a guess has given.

import { delimited } from '../header-name.js';
import type { HeaderName } from '../header-search.js';
import { MESSAGES, type Message } from '../messages.js';
import type { Candidate } from './guess.js';

const MOST_NAMED = 3;
const GENERATED = /(^|[/_.-])(config|conf|version|export|generated|gen|tab|pb(-c)?)\.h$/;

export function missingHeader(
  wanted: HeaderName,
  searched: readonly string[],
  candidates: readonly Candidate[],
): Message & { readonly subject: string } {
  const subject = delimited(wanted);
  const plain = { ...MESSAGES.missingHeader(subject, searched), subject };
  const paths = candidates.slice(0, MOST_NAMED).map(({ path }) => path);
  if (candidates.length > 1) {
    const more = candidates.length > MOST_NAMED ? ` or ${candidates.length - MOST_NAMED} more` : '';
    return {
      ...plain,
      message: `cannot tell which ${subject} is meant; it may be ${paths.join(' or ')}${more}`,
      help: `name the folder of the right one, as in -I ${candidates[0].folder}`,
    };
  }
  if (candidates[0]?.kind === 'template')
    return { ...plain, help: `configure the project, which makes it from ${paths[0]}` };
  if (GENERATED.test(wanted.name))
    return {
      ...plain,
      help: 'if the build generates it, configure and build once; or name its folder with -I FOLDER',
    };
  return wanted.isAngled ? { ...plain, help: `install the package that has it, or ${plain.help}` } : plain;
}
