// What nearly every check uses, so that its file holds only the check.
global using SimOracle.Estimators;
global using SimOracle.Estimators.Numerics;
global using SimOracle.Harness.Answers;
global using SimOracle.Harness.Checks.Examining;
global using SimOracle.Harness.Checks.Inputs;
global using SimOracle.Harness.Checks.Measuring;
global using SimOracle.Harness.Measures;
global using SimOracle.Harness.Methods;
global using SimOracle.Harness.Specs;
global using SimOracle.Harness.Studies;
global using SimOracle.Harness.Targets;
global using SimOracle.Workers;
global using static System.FormattableString;
