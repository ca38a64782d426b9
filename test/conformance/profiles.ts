export interface Profile {
  /** The folder of the suite, which is also the name of its driver in worker.ts. */
  readonly suite: 'qt3' | 'xslt' | 'xsd';
  readonly language?: 'xpath' | 'xquery';
  readonly version?: string;
}

export const PROFILES: Readonly<Record<string, Profile>> = {
  xquery31: { suite: 'qt3', language: 'xquery', version: '3.1' },
  xpath31: { suite: 'qt3', language: 'xpath', version: '3.1' },
  xquery10: { suite: 'qt3', language: 'xquery', version: '1.0' },
  xpath20: { suite: 'qt3', language: 'xpath', version: '2.0' },
  xslt: { suite: 'xslt' },
  xsd: { suite: 'xsd' },
};

/** What holds for every case of one run. */
export interface Settings {
  readonly profile: Profile;
  readonly suites: string;
  readonly plain: boolean;
  readonly heapCalls: boolean;
  readonly compiled?: 'linked' | 'stand-alone';
}
