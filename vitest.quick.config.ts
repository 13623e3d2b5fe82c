import { defineConfig } from 'vitest/config';
import { project, SHARED, SHORT_JOBS } from './vitest.config.js';

/** A part of the project "unit" for use while editing. To stay under 30 s, it takes no file that needs many seconds. */
const QUICK_FILES = [
  'engines/{cadical,cells,diameters,unroller}',
  'engines/bdd/package',
  'engines/provers/{agreement,induction,simplify}',
  'harness/{certificate,compare,config,explain,to-aiger}',
  'model/{aiger,check-trace,cone,ctl-to-ltl,formula,property-files,words}',
  'model/multivalued/{algebra,readers}',
  'model/{btor2/read,smv/bad-input,smv/language,verilog/syntax}',
  'results/{conclusions,exchange,gate,gate-reports,store,summary,terminal}',
  'suites/{families-at-size,oracle,resolve}',
  'import-rule',
];

const include = QUICK_FILES.map((pattern) => `test/${pattern}.test.ts`);

export default defineConfig({ test: { ...SHARED, projects: [project('quick', 180, { include, env: SHORT_JOBS })] } });
