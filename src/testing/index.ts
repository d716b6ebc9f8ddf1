export type { ContractCheck } from './check.js';
export { repositoryContract, type OpenRepositories } from './repository-contract.js';
export { sourceContract, type ContractOptions, type SourceContractOptions } from './source-contract.js';
