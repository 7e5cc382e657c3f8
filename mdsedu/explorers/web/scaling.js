// The mathematics that the explorers share. A matrix is an array of rows.

const range = (n) => Array.from({ length: n }, (_, i) => i);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
const pairsOf = (n) => range(n).flatMap((i) => range(n).slice(i + 1).map((j) => [i, j]));

/** The eigenvalues of a symmetric matrix, descending, and its eigenvectors, by Jacobi rotations. */
function eigen(matrix) {
  const n = matrix.length;
  const M = matrix.map((row) => Float64Array.from(row));
  const V = range(n).map((i) => Float64Array.from(range(n), (j) => Number(i === j)));
  const noise = 1e-14 * Math.sqrt(sum(matrix.map((row) => sum(row.map((b) => b * b)))));
  const pairs = pairsOf(n);
  for (let moved = true, sweep = 0; moved && sweep < 50; sweep++) {
    moved = false;
    for (const [p, q] of pairs) {
      if (Math.abs(M[p][q]) <= noise) continue;
      moved = true;
      const angle = Math.atan((2 * M[p][q]) / (M[p][p] - M[q][q])) / 2;
      const c = Math.cos(angle), s = Math.sin(angle);
      for (const rows of [M, V]) {
        const x = rows[p], y = rows[q];
        for (let i = 0; i < n; i++) {
          const xi = x[i];
          x[i] = c * xi + s * y[i];
          y[i] = c * y[i] - s * xi;
        }
      }
      for (const row of M) {
        const xp = row[p];
        row[p] = c * xp + s * row[q];
        row[q] = c * row[q] - s * xp;
      }
    }
  }
  const order = range(n).sort((i, j) => M[j][j] - M[i][i]);
  return {
    values: order.map((i) => (Math.abs(M[i][i]) < 1e3 * noise ? 0 : M[i][i])),
    vectors: order.map((i) => Array.from(V[i])),
  };
}

/** Classical scaling in two dimensions. An axis whose eigenvalue is not positive is all zeros. */
function classical(D) {
  const A = D.map((row) => row.map((d) => (-d * d) / 2));
  const means = A.map(mean), grand = mean(means);
  const { values, vectors } = eigen(A.map((row, i) => row.map((a, j) => a - means[i] - means[j] + grand)));
  const points = D.map((_, i) => [0, 1].map((l) => Math.sqrt(Math.max(values[l], 0)) * vectors[l][i]));
  return { values, vectors, points };
}

function centred(points) {
  const centre = [0, 1].map((axis) => mean(points.map((p) => p[axis])));
  return points.map(([x, y]) => [x - centre[0], y - centre[1]]);
}

/** Mirror top to bottom if asked, then turn anticlockwise by an angle in degrees, and enlarge. */
function moved(points, { angle, scale = 1, mirror }) {
  const c = scale * Math.cos((angle * Math.PI) / 180), s = scale * Math.sin((angle * Math.PI) / 180);
  return points.map(([x, y]) => (mirror ? [c * x + s * y, s * x - c * y] : [c * x - s * y, s * x + c * y]));
}

const residual = (X, Y) => sum(X.map((p, i) => distance(p, Y[i]) ** 2));

/** The motion that lays one centred configuration best over another. */
function procrustes(target, source) {
  const [plain, mirrored] = [false, true].map((mirror) => {
    const Y = moved(source, { angle: 0, mirror });
    const along = sum(Y.map(([x, y], i) => x * target[i][0] + y * target[i][1]));
    const across = sum(Y.map(([x, y], i) => x * target[i][1] - y * target[i][0]));
    const scale = Math.hypot(along, across) / sum(Y.map(([x, y]) => x * x + y * y));
    return { angle: (Math.atan2(across, along) * 180) / Math.PI, scale, mirror };
  });
  return mirrored.scale > plain.scale ? mirrored : plain;
}

/** A map turned to face the same way as another, so that it does not jump as its data change. */
const facing = (target, points) => moved(points, { ...procrustes(centred(target), points), scale: 1 });
