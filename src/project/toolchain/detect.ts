// Works out which compiler and C library a file is built with, and where their headers are.

import { join } from 'node:path';
import type { Basis } from '../../report/check/toolchains.js';
import type { CompilerName } from '../../target/dialect.js';
import type { Target } from '../../target/target.js';
import { isNativeTo } from '../../target/targets.js';
import { exists } from '../disk.js';
import { type ReadOptions, hostTarget, macrosOf } from '../options.js';
import { isNativeTriple, libcFolders, systemFolders } from '../system-headers.js';
import { parseDriverName } from './driver.js';
import { type InstalledCompiler, findInstalled } from './installed.js';
import { kernelInHeaders, libcInHeaders, libcOfTarget } from './libc.js';
import { knownCompiler, bareName } from './names.js';

export interface Toolchain {
  readonly compiler: CompilerName;
  readonly compilerBasis: Basis;
  readonly libc: string;
  readonly libcBasis: Basis;
  /** Where it looks for <headers> by itself. */
  readonly folders: readonly string[];
  /** The compiler is the one that this machine's distribution ships. */
  readonly isDistributed: boolean;
}

function isKernel(options: ReadOptions): boolean {
  return macrosOf(options).some((macro) => 'define' in macro && /^__KERNEL__(=|$)/.test(macro.define));
}

/** All that `detectToolchain` depends on. */
export function toolchainKey(options: ReadOptions): string {
  const { target, m32, compiler, driver, libc, sysroot, systemIncludes, noSystemHeaders } = options;
  const kernelFolders =
    isKernel(options) && (options.includes ?? []).filter((each) => each.includes('generated'));
  return JSON.stringify([
    target,
    m32,
    compiler,
    driver,
    libc,
    sysroot,
    systemIncludes,
    noSystemHeaders,
    kernelFolders,
  ]);
}

type Found = Pick<Toolchain, 'compiler' | 'compilerBasis'> & { readonly installed: InstalledCompiler | null };

function detectCompiler({ compiler: named, driver }: ReadOptions, target: Target): Found {
  const ofBuild = driver === undefined ? null : findInstalled(driver, isNativeTriple);
  const written = parseDriverName(bareName(driver ?? ''));
  const { compiler, compilerVersion } = knownCompiler(named ?? ofBuild?.compiler ?? target.defaultCompiler);
  const installed = ofBuild?.compiler === compiler ? ofBuild : null;
  const found = (version: number, compilerBasis: Basis, where = installed): Found => ({
    compiler: `${compiler}-${version}`,
    compilerBasis,
    installed: where,
  });
  if (named?.includes('-')) return found(compilerVersion, 'option');
  const version = installed?.version ?? (written.compiler === compiler ? written.version : undefined);
  if (version) return found(version, 'database');
  const host = hostTarget();
  const isNative = isNativeTo(target, host) || target.triple === host.narrowTriple;
  const isElsewhere = driver !== undefined && written.compiler === compiler;
  const usual = isNative && !isElsewhere ? findInstalled(compiler, isNativeTriple) : null;
  if (usual?.compiler === compiler && usual.version) return found(usual.version, 'machine', usual);
  return found(compilerVersion, 'default');
}

/** Debian's, Arch's and Fedora's, and musl's own default. */
function muslFolder({ triple }: Target): string | undefined {
  const name = `${triple.split('-')[0]}-linux-musl`;
  const folders = [
    `/usr/include/${name}`,
    '/usr/lib/musl/include',
    `/usr/${name}/include`,
    '/usr/local/musl/include',
  ];
  return folders.find((folder) => exists(join(folder, 'bits/alltypes.h')));
}

function foldersOf(
  options: ReadOptions,
  target: Target,
  { compiler, installed }: Found,
  isMusl: boolean,
): string[] {
  const own = installed?.ownFolder ? [installed.ownFolder] : [];
  const sysroot = options.sysroot ?? installed?.sysroot;
  if (sysroot !== undefined) return [...own, ...libcFolders(sysroot, target)];
  const libc = installed?.libcFolder ?? (isMusl ? muslFolder(target) : undefined);
  if (libc) return [...own, libc];
  return systemFolders(target, knownCompiler(compiler), installed?.ownFolder);
}

export function detectToolchain(options: ReadOptions, target: Target): Toolchain {
  const found = detectCompiler(options, target);
  const { isMusl } = parseDriverName(bareName(options.driver ?? ''));
  const folders = options.noSystemHeaders ? [] : foldersOf(options, target, found, isMusl);
  const { compiler, compilerBasis, installed } = found;
  const isDistributed = installed?.prefix === '/usr' && !installed.libcFolder && !isMusl;
  const common = { compiler, compilerBasis, folders, isDistributed };
  const inHeaders = libcInHeaders([...(options.systemIncludes ?? []), ...folders]);
  const inTree = isKernel(options) ? kernelInHeaders(options.includes ?? []) : inHeaders;
  if (options.libc !== undefined)
    return {
      ...common,
      libc: inTree?.startsWith(`${options.libc}-`) ? inTree : options.libc,
      libcBasis: 'option',
    };
  const ofTarget = libcOfTarget(target, isMusl ? 'musl' : (options.target ?? ''));
  // This machine's glibc stands in for the headers of a library that is not installed.
  const isStandIn = inTree?.startsWith('glibc') && ofTarget !== 'glibc' && target.system === 'linux';
  if (inTree && !isStandIn) return { ...common, libc: inTree, libcBasis: 'headers' };
  return { ...common, libc: ofTarget, libcBasis: 'target' };
}
