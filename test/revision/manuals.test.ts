import { describe, expect, test } from 'vitest';
import { byName, sketch } from './sketch';

/* The histories that Git's manuals reason about. Each answer is stated here, and checked against Git as well. */

describe('simplifying the history of one file', () => {
  //   .-A---M---N---O---P---Q
  //  /     /   /   /   /   /
  // I     B   C   D   E   Y
  //  \   /   /   /   /   /
  //   `-------------'   X
  const repo = sketch({
    I: ['', { file: 'first', other: 'first' }],
    A: ['I', { file: 'twin' }],
    B: ['I', { file: 'twin' }],
    M: ['AB'],
    C: ['I'],
    N: ['MC', { file: 'changed while merging' }],
    D: ['I', { file: 'rival' }],
    O: ['ND', { file: 'both' }],
    E: ['I', { other: 'second' }],
    P: ['OE', { other: 'joined' }],
    X: ['', { aside: 'first' }],
    Y: ['X', { aside: 'second' }],
    Q: ['PY', { aside: 'second' }],
  });

  test.each([
    ['--parents', ['O N D', 'D I', 'N A I', 'A I', 'I']],
    ['--full-history', [...'QPODNBAI']],
    ['--full-history --parents', ['Q P', 'P O I', 'O N D', 'D I', 'N M I', 'M A B', 'B I', 'A I', 'I']],
    ['--simplify-merges --parents', ['O N D', 'D I', 'N M', 'M A B', 'B I', 'A I', 'I']],
    ['--sparse', [...'QPODNCMAI']],
  ])('%s', async (options, expected) => {
    expect(await byName(repo, `rev-list ${options} Q -- file`)).toEqual(expected);
  });
});

describe('a merge that throws a change away', () => {
  // R keeps the file of X and drops what M made of A and B. N brings R to the trunk. C, Y and Z are idle.
  const repo = sketch({
    I: ['', { file: 'first' }],
    A: ['I', { file: 'a' }],
    B: ['I', { file: 'b' }],
    X: ['I', { file: 'x' }],
    M: ['AB', { file: 'a and b' }],
    C: ['M'],
    R: ['MX', { file: 'x' }],
    N: ['CR', { file: 'x' }],
    Z: ['C'],
    O: ['NZ'],
    Y: ['M'],
    P: ['OY'],
  });

  test.each([
    ['', ['X I', 'I']],
    ['--show-pulls ', ['N R', 'R X', 'X I', 'I']],
    ['--full-history ', ['P O M', 'O N M', 'N M R', 'R M X', 'M A B', 'X I', 'B I', 'A I', 'I']],
    ['--simplify-merges ', ['R M X', 'X I', 'M A B', 'B I', 'A I', 'I']],
    ['--simplify-merges --show-pulls ', ['N R', 'R M X', 'X I', 'M A B', 'B I', 'A I', 'I']],
  ])('with "%s"', async (options, expected) => {
    expect(await byName(repo, `rev-list --parents ${options}P -- file`)).toEqual(expected);
  });
});

describe('the ancestry path of D..M', () => {
  //     D---E-------F
  //    /     \       \
  //   B---C---G---H---I---J
  //  /                     \
  // A-------K---------------L--M
  const parents = {
    A: '',
    B: 'A',
    C: 'B',
    D: 'B',
    E: 'D',
    F: 'E',
    G: 'CE',
    H: 'G',
    I: 'HF',
    J: 'I',
    K: 'A',
    L: 'KJ',
    M: 'L',
  };
  const repo = sketch(Object.fromEntries(Object.entries(parents).map(([name, of]) => [name, [of]])));

  test.each([
    ['--ancestry-path', 'MLJIHGFE'],
    ['--ancestry-path=D', 'MLJIHGFE'],
    // The manual's picture leaves C out, but it is an ancestor of H, and Git lists it.
    ['--ancestry-path=H', 'MLJIHGEC'],
    ['--ancestry-path=K', 'MLK'],
  ])('%s', async (option, expected) => {
    expect(await byName(repo, `rev-list ${option} D..M`)).toEqual([...expected]);
  });
});

describe('naming commits and ranges', () => {
  // G   H   I   J      Parents are above, the first on the left.
  //  \ /     \ /
  //   D   E   F
  //    \  |  / \
  //       B     C
  //        \   /
  //          A
  const repo = sketch({
    G: [''],
    H: [''],
    D: ['GH'],
    E: [''],
    I: [''],
    J: [''],
    F: ['IJ'],
    B: ['DEF'],
    C: ['F'],
    A: ['BC'],
  });

  test.each(
    Object.entries({
      A: 'A^0 A~0 @',
      B: 'A^ A^1 A~1',
      C: 'A^2',
      D: 'A^^ A^1^1 A~2',
      E: 'B^2 A^^2',
      F: 'B^3 A^^3',
      G: 'A^^^ A^1^1^1 A~3',
      H: 'D^2 B^^2 A^^^2 A~2^2',
      I: 'F^ B^3^ A^^3^',
      J: 'F^2 B^3^2 A^^3^2',
    }),
  )('%s is %s', async (name, spellings) => {
    expect(await byName(repo, `rev-parse ${spellings}`)).toEqual(spellings.split(' ').map(() => name));
  });

  test.each([
    ['D', 'DGH'],
    ['D F', 'DFGHIJ'],
    ['^G D', 'DH'],
    ['^D B', 'BEFIJ'],
    ['^D B C', 'BCEFIJ'],
    ['B..C', 'C'],
    ['B...C', 'BCDEGH'],
    ['B^-', 'BEFIJ'],
    ['C^@', 'FIJ'],
    ['B^@', 'DEFGHIJ'],
    ['C^!', 'C'],
    ['B^!', 'B'],
    ['F^! D', 'DFGH'],
  ])('%s lists %s', async (range, expected) => {
    expect((await byName(repo, `rev-list ${range}`)).sort()).toEqual([...expected]);
  });
});

describe('left and right', () => {
  //     Y---B---R      A and B each merge the other side's first commit. L and R make the same change.
  //    / \ /
  //   /   .
  //  /   / \
  // O---X---A---L
  const repo = sketch({
    O: [''],
    X: ['O', { x: 'x' }],
    Y: ['O', { y: 'y' }],
    A: ['XY', { y: 'y' }],
    L: ['A', { picked: 'same' }],
    B: ['YX', { x: 'x' }],
    R: ['B', { picked: 'same' }],
  });

  test.each([
    ['--left-right --boundary', '>R >B <L <A -X -Y'],
    ['--left-right --cherry-pick', '>B <A'],
    ['--cherry-mark', '=R +B =L +A'],
    ['--cherry', '=R'],
    ['--left-only', 'L A'],
    ['--left-right --cherry-mark --count', '1\t1\t2'],
  ])('%s', async (options, expected) => {
    expect(await byName(repo, `rev-list ${options} L...R`)).toEqual(expected.split(' '));
  });
});

test('topological order keeps each line of work together, and date order does not', async () => {
  // A---B---D---G
  //  \           \
  //   C---E---F---H
  const repo = sketch({ A: [''], B: ['A'], C: ['A'], D: ['B'], E: ['C'], F: ['E'], G: ['D'], H: ['GF'] });
  expect(await byName(repo, 'rev-list --date-order H')).toEqual([...'HGFEDCBA']);
  expect(await byName(repo, 'rev-list --topo-order H')).toEqual([...'HFECGDBA']);
});
