/** One line of the doctor's report. */
export interface Check {
  name: string;
  /** With a warning, Cloche works but lacks something. */
  status: 'ok' | 'warning' | 'failed';
  detail: string;
}
