export { chooseFile } from './choose-file.js';
export { openZip } from './open-zip.js';
export { zipFormat } from './zip-format.js';
