import { Block, LISTS, Matrix, paddedSize, strideFor } from './matrix';
import { instantiateKernels, type Kernels } from './wasm';

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
/** The kernels keep their static data below the lists. */
const FIRST_FREE_ADDRESS = LISTS.address + 2 * LISTS.length * Int32Array.BYTES_PER_ELEMENT;

/**
 * One WebAssembly memory and the kernels that work on it. Blocks are allocated at set-up and never freed one by one:
 * the garbage collector takes the whole arena. Allocating replaces every block's `data`, so do not hold on to it.
 */
export class Arena {
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private readonly kernels: Kernels = instantiateKernels(this.memory);
  private readonly blocks: Block[] = [];
  private nextAddress = FIRST_FREE_ADDRESS;

  /** A zero matrix that can later take any shape up to this one. */
  matrix(rows: number, columns: number = rows): Matrix {
    const matrix = new Matrix(this.kernels, this.nextAddress, paddedSize(rows) * strideFor(columns));
    return this.adopt(matrix).shape(rows, columns);
  }

  vector(length: number): Block {
    return this.adopt(new Block(this.kernels, this.nextAddress, paddedSize(length)));
  }

  private adopt<T extends Block>(block: T): T {
    this.nextAddress += Math.ceil((block.capacity * 8) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    this.blocks.push(block);
    const missingBytes = this.nextAddress - this.memory.buffer.byteLength;
    if (missingBytes > 0) this.memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
    for (const each of missingBytes > 0 ? this.blocks : [block]) each.attach(this.memory.buffer);
    return block;
  }
}
