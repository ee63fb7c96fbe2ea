// The little that the core needs to know about paths. Either slash separates, as on Windows.

export function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?[/\\]/.test(path);
}

/** With its closing slash, or empty for a bare name. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function baseName(path: string): string {
  return path.slice(folderOf(path).length);
}

export function joinPath(folder: string, name: string): string {
  return folder === '' || folder.endsWith('/') || folder.endsWith('\\') ? folder + name : `${folder}/${name}`;
}

/** Drops `./` and `folder/../`. Through a symbolic link the result may name another file. */
export function withoutDots(path: string): string {
  const kept: string[] = [];
  for (const part of path.split('/')) {
    const last = kept.at(-1);
    if (part === '..' && last !== undefined && last !== '..' && last !== '') kept.pop();
    else if (part !== '.') kept.push(part);
  }
  return kept.join('/');
}
