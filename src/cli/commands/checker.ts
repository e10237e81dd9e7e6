import { Option } from 'commander';
import { writeWholeFile } from '../../node/write-whole-file.ts';
import { Path } from '../../usd/sdf/index.ts';
import type { Stage } from '../../usd/stage/index.ts';
import {
  complianceRules,
  type Finding,
  iterateVariations,
  type Selection,
  StageChecker,
  usdValidators,
  type Validator,
  type Variation,
} from '../../usd/validation/index.ts';
import { describeComplianceFinding } from '../shared/check-compliance.ts';
import type { Reader } from '../shared/reader.ts';
import { print, printable, printError } from '../shared/terminal.ts';
import type { Tool, ToolOptions } from '../shared/tool.ts';

interface Options extends ToolOptions {
  skipVariants?: boolean;
  rootPackageOnly?: boolean;
  out: string;
  noAssetChecks?: boolean;
  arkit?: boolean;
  dumpRules?: boolean;
  verbose?: boolean;
  strict?: boolean;
  useOldComplianceCheckerInterface?: boolean;
  variantSets?: string[];
  variants?: string[];
  disableVariantValidationLimit?: boolean;
}

const VARIATION_LIMIT = 1000;

const usesComplianceRules = (options: Options) => options.arkit || options.useOldComplianceCheckerInterface;

function chooseValidators(options: Options): Validator[] {
  const settings = {
    arkit: options.arkit,
    assetChecks: !options.noAssetChecks,
    rootPackageOnly: options.rootPackageOnly,
  };
  return usesComplianceRules(options) ? complianceRules(settings) : usdValidators(settings);
}

function parseSelections(text: string): Selection[] {
  return text.split(',').map((pair) => {
    const [set, variant, ...rest] = pair.split(':');
    if (!set || variant === undefined || rest.length > 0)
      throw new Error(`--variants takes set:variant pairs, not "${pair}".`);
    return [set, variant];
  });
}

const describeVariation = ({ prim, selections }: Variation) =>
  `Variants: ${selections.map((selection) => selection.join(':')).join(',')} on Prim: ${prim.path}`;

/** Prints results as they come, in the form that usdchecker gives them for the chosen rules. */
class Report {
  failed = false;
  private readonly lines: string[] = [];
  private readonly pending = new Map<string, Finding>();

  constructor(private readonly options: Options) {}

  line(text: string): void {
    if (this.options.out === 'stdout') print(`${text}\n`);
    else if (this.options.out === 'stderr') printError(text);
    else this.lines.push(`${printable(text)}\n`);
  }

  /** The older rules give one result for all variants together. */
  add(title: string, findings: readonly Finding[]): void {
    if (usesComplianceRules(this.options)) {
      for (const finding of findings) this.pending.set(describeComplianceFinding(finding), finding);
      return;
    }
    this.line(`\nValidation Result ${title}`);
    for (const { severity, validator, code, message } of findings) {
      this.line(`${severity === 'error' ? 'Error' : 'Warning'}: (${validator}.${code}) ${message}`);
    }
    this.conclude(findings);
  }

  async close(): Promise<void> {
    for (const line of this.pending.keys()) this.line(line);
    if (usesComplianceRules(this.options)) this.conclude([...this.pending.values()]);
    if (this.lines.length > 0) await writeWholeFile(this.options.out, this.lines.join(''));
  }

  private conclude(findings: readonly Finding[]): void {
    const fails = findings.some(({ severity }) => severity === 'error' || this.options.strict);
    this.failed ||= fails;
    this.line(fails ? 'Failed!' : findings.length > 0 ? 'Success with warnings...' : 'Success!');
  }
}

/** A variant can change nothing outside its prim, so the findings about other prims carry over. */
async function checkVariations(
  stage: Stage,
  checker: StageChecker,
  primFindings: readonly Finding[],
  report: Report,
  options: Options,
): Promise<void> {
  const variations = iterateVariations(stage, {
    variantSets: options.variantSets,
    selections: options.variants?.map(parseSelections),
    includeUnselected: !usesComplianceRules(options),
  });
  let count = 0;
  for await (const variation of variations) {
    if (++count > VARIATION_LIMIT && !options.disableVariantValidationLimit) {
      report.line(
        `Stopped after ${VARIATION_LIMIT} combinations of variants. --disableVariantValidationLimit checks them all.`,
      );
      return;
    }
    if (options.verbose) print(`Checking ${describeVariation(variation)}\n`);
    const elsewhere = primFindings.filter(({ path }) => !Path.parse(path).hasPrefix(variation.prim.path));
    const findings = [...checker.checkStage(), ...elsewhere, ...(await checker.checkPrims(variation.prim))];
    report.add(`for ${describeVariation(variation)}`, findings);
  }
}

/** A file that OpenUSD would refuse fails, but is still checked if the viewer could open it. */
async function openForChecking(file: string, reader: Reader, report: Report): Promise<Stage> {
  try {
    return await reader.openStage(file);
  } catch (error) {
    const stage = await reader.openStage(file, { resolver: reader.createResolver({ forgiving: true }) });
    const message = error instanceof Error ? error.message : String(error);
    report.add('for opening the file', [
      { validator: 'usdlens:PortabilityValidator', code: 'CannotOpen', severity: 'error', path: '/', message },
    ]);
    return stage;
  }
}

async function check(file: string, validators: readonly Validator[], options: Options): Promise<void> {
  const report = new Report(options);
  const { reader } = options;
  const stage = await openForChecking(file, reader, report);
  const checker = await StageChecker.create(stage, {
    ...reader,
    validators,
    forgivingResolver: reader.createResolver({ forgiving: true }),
  });
  if (options.verbose)
    for (const { identifier } of stage.getUsedLayers())
      if (identifier !== stage.sessionLayer.identifier) print(`Checking layer @${identifier}@\n`);
  const primFindings = await checker.checkPrims();
  report.add('with no explicit variants set', [...checker.checkStage(), ...primFindings]);
  if (!options.skipVariants) await checkVariations(stage, checker, primFindings, report, options);
  await report.close();
  if (report.failed) process.exitCode = 1;
}

export default {
  summary: 'Check that a stage or a package follows the rules of USD.',
  examples: [
    'usdlens checker scene.usda',
    'usdlens checker --arkit chair.usdz',
    'usdlens checker set.usda --variants lod:low,look:old',
  ],
  define(command) {
    const newRulesOnly = (flags: string, description: string) =>
      new Option(flags, description).conflicts('useOldComplianceCheckerInterface');
    command
      .argument('[inputFile]', 'the stage or package to check')
      .option('-s, --skipVariants', 'check only the selected variants')
      .option('-p, --rootPackageOnly', 'leave out nested packages, and with the older rules all prims too')
      .option('-o, --out <file>', 'write the results to this file, or to stdout or stderr', 'stdout')
      .option('--noAssetChecks', 'do not ask that the stage can be referenced as an asset')
      .option('--arkit', "use the older rules, with the limits of Apple's AR Quick Look")
      .option('-d, --dumpRules', 'list the rules that these options choose')
      .option('-v, --verbose', 'name the layers and variants as they are checked')
      .option('-t, --strict', 'fail on warnings too')
      .option('--useOldComplianceCheckerInterface', 'use the rules of UsdUtils.ComplianceChecker')
      .addOption(newRulesOnly('--variantSets <names...>', 'try the variants of these sets only'))
      .addOption(
        newRulesOnly('--variants <pairs...>', 'try only these groups of set:variant pairs, each joined by commas'),
      )
      .addOption(
        newRulesOnly('--disableVariantValidationLimit', `try more than ${VARIATION_LIMIT} combinations of variants`),
      )
      .action(async (file: string | undefined, options: Options) => {
        if (file === undefined && !options.dumpRules) throw new Error('Name a file to check, or use --dumpRules.');
        const validators = chooseValidators(options);
        if (options.dumpRules)
          for (const { name, description } of validators) print(`[${name}]:\n\tDoc: ${description}\n`);
        if (file !== undefined) await check(file, validators, options);
      });
  },
} satisfies Tool;
