export { answerECG, type ECGFlags } from './ecg/answer-ecg.js';
export { answerAnnotations, answerIntervals } from './ecg/answer-intervals.js';
export { type ExportNotes, NOTES_BYTES, readExportNotes } from './ecg/export-notes.js';
export { fromLongTable } from './ecg/from-long-table.js';
export { fromTable } from './ecg/from-table.js';
export { pickLeads } from './ecg/pick-leads.js';
export { fromRecord, type Recording } from './ecg/recording.js';
