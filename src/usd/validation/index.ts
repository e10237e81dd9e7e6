export type { Finding, Validator, ValidatorOptions } from './checks/finding.ts';
export { type ComplianceOptions, complianceRules } from './compliance-rules.ts';
export { fixBrokenPixarSchemas } from './fix-schemas.ts';
export { type CheckOptions, StageChecker, validateStage } from './stage-checker.ts';
export { usdValidators } from './usd-validators.ts';
export { iterateVariations, type Selection, type Variation, type VariationOptions } from './variations.ts';
