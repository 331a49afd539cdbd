import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

/** Compiles the kernels to WebAssembly and embeds it in a module, so that numerics/ reads no file. */
export async function compileKernels(target) {
  const flags = '-O3 --noAssert --runtime stub --enable simd,threads --use abort=';
  // Shared memory grows without detaching the typed arrays that view it.
  const memory = '--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536';
  let binary;
  const { error, stderr } = await asc.main(
    `numerics/wasm/assembly/index.ts -o kernels.wasm ${flags} ${memory}`.split(' '),
    {
      writeFile: (_name, contents) => (binary = contents),
    },
  );
  if (error) throw new Error(stderr.toString());
  writeFileSync(target, `export const kernelsBase64: string = '${Buffer.from(binary).toString('base64')}';\n`);
}
