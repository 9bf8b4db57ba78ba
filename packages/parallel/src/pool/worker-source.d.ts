/** worker/browser.ts with all that it imports, as one script. The build writes it. */
export declare const WORKER_SOURCE: string;
