// Fits the weights that tell ventricular beats, and scores the kinds with each patient left out:
//
//   node --import ./test/support/source-hooks.js bench/ecg-kinds.js FILE [--write]
//
// The file is `{ sampleRate, records }`, with one record a patient. A record has `changes`, the
// differences between the samples of one lead, and `beats`, each as `[sample, kind]`.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { checkRecording, readStretch, split } from '../packages/ecg/src/internal.ts';
import { classify } from '../packages/ecg/src/kinds/classify.ts';
import { listTerms, measureFeatures } from '../packages/ecg/src/kinds/features.ts';
import { merge } from '../packages/ecg/src/stretches/join.ts';
import { listBlocks } from '../packages/ecg/src/stretches/name-beats.ts';
import { printRow } from './measure.js';

/** A found beat is a marked one within this many seconds. */
const MATCH = 0.15;
/** The precision of the normal prior of each weight but the intercept. */
const RIDGE = 1;

function readPatient({ changes, beats: marks }, sampleRate) {
  let level = 0;
  const signal = changes.map((change) => (level += change));
  const readings = split(checkRecording(signal, { sampleRate })).map(readStretch);
  const { beats, unread, weights } = merge(readings);
  const left = new Set(marks);
  const truth = beats.map(({ waves }) => {
    const mark = [...left].find(([at]) => Math.abs(at / sampleRate - waves.R.peak) <= MATCH);
    left.delete(mark);
    return mark?.[1];
  });
  const blocks = Array.from(listBlocks(beats, unread, weights), (block) => ({
    ...block,
    features: measureFeatures(block.candidates),
  }));
  // A fusion beat is neither ventricular nor not.
  const cases = blocks
    .flatMap(({ features, own }) => features.slice(...own))
    .map((features, k) => ({ terms: listTerms(features), kind: truth[k] }))
    .filter(({ kind }) => kind !== 'other');
  return { blocks, truth, marks, cases };
}

/** Logistic regression by Newton's steps, each solved by Gauss and Jordan's elimination. */
function fitWeights(patients) {
  const cases = patients.flatMap((patient) => patient.cases);
  const weights = cases[0].terms.map(() => 0);
  const n = weights.length;
  for (let step = 0; step < 12; step++) {
    const rows = weights.map((weight, i) => {
      const ridge = i > 0 ? RIDGE : 0;
      return [...weights.map((_, j) => (i === j ? ridge : 0)), -ridge * weight];
    });
    for (const { terms, kind } of cases) {
      const p = 1 / (1 + Math.exp(-terms.reduce((sum, term, j) => sum + term * weights[j], 0)));
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) rows[i][j] += p * (1 - p) * terms[i] * terms[j];
        rows[i][n] += (Number(kind === 'ventricular') - p) * terms[i];
      }
    }
    for (const [i, pivot] of rows.entries())
      for (const row of rows.filter((other) => other !== pivot)) {
        const factor = row[i] / pivot[i];
        for (let j = i; j <= n; j++) row[j] -= factor * pivot[j];
      }
    for (let i = 0; i < n; i++) weights[i] += rows[i][n] / rows[i][i];
  }
  return weights;
}

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const { sampleRate, records } = JSON.parse(readFileSync(positionals[0], 'utf8'));
const patients = records.map((record) => readPatient(record, sampleRate));

const calls = patients.flatMap((patient) => {
  const weights = fitWeights(patients.filter((other) => other !== patient));
  return patient.blocks
    .flatMap(({ candidates, features, own }) =>
      classify(candidates, features, weights).slice(...own),
    )
    .map((called, k) => ({ called, kind: patient.truth[k] }))
    .filter(({ kind }) => kind !== 'other');
});
const widths = [17, 7, 15, 13, 6];
printRow(widths, 'kind', 'marked', 'sensitivity, %', 'precision, %', 'F1, %');
for (const name of ['ventricular', 'supraventricular']) {
  const marked = patients.flatMap(({ marks }) => marks).filter(([, kind]) => kind === name).length;
  const found = calls.filter(({ called }) => called === name);
  const both = found.filter(({ kind }) => kind === name).length;
  const shares = [both / marked, both / found.length, (2 * both) / (marked + found.length)];
  printRow(widths, name, marked, ...shares.map((share) => (100 * share).toFixed(1)));
}

const weights = `[${fitWeights(patients)
  .map((weight) => Number(weight.toFixed(2)))
  .join(', ')}]`;
console.log(`The weights from all patients: ${weights}`);
if (values.write) {
  const file = new URL('../packages/ecg/src/kinds/weights.ts', import.meta.url);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/= \[[^\]]*\]/, `= ${weights}`));
}
