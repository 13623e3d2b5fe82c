/** Node 22 and later can keep compiled JavaScript on disk. A folder that cannot be written only costs the time saved. */
import module from 'node:module';
import { cacheFolder } from '../../model/cache.js';

const node = module as { enableCompileCache?(folder: string): unknown; flushCompileCache?(): void };

export function useCompileCache(): void {
  node.enableCompileCache?.(cacheFolder('compiled'));
}

/** The environment in which a child does the same. */
export function compileCacheVariables(): NodeJS.ProcessEnv {
  return node.enableCompileCache ? { NODE_COMPILE_CACHE: cacheFolder('compiled') } : {};
}

/** Node writes the cache as it exits, which a process that is ended by a kill never does. */
export function saveCompileCache(): void {
  node.flushCompileCache?.();
}
