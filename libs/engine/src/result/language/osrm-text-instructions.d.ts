/** The package has no types. These are of the parts that are used. */
declare module 'osrm-text-instructions' {
  interface Step {
    name: string;
    mode?: string;
    maneuver: { type: string; modifier?: string; exit?: number; bearing_after?: number };
  }

  interface Compiler {
    compile(
      language: string,
      step: Step,
      options?: { legIndex?: number; legCount?: number; waypointName?: string },
    ): string;
    tokenize(language: string, phrase: string, tokens: Record<string, string>): string;
  }

  export default function compilerFor(version: 'v5'): Compiler;
}

declare module 'osrm-text-instructions/languages' {
  interface Phrases {
    phrase: Record<'one in distance' | 'two linked', string>;
    arrive: { default: Record<'short' | 'short-upcoming', string> };
    'exit roundabout': { default: { default: string } };
    continue: { straight: { distance: string } };
  }

  export const supportedCodes: string[];
  export const instructions: Record<string, { v5: Phrases }>;
}
