using System.Runtime.CompilerServices;

// Programs that were compiled against a release look for these in this assembly.
[assembly: TypeForwardedTo(typeof(Aim))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Candidates.Candidate))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Candidates.CandidateOptions))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Candidates.Given))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Candidates.Protocol))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Candidates.Returns))]
[assembly: TypeForwardedTo(typeof(InputException))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Studies.Measure))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Studies.NamedScenario))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Studies.Study))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Studies.StudyResult))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Studies.StudyRow))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Studies.TrialFailure))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Targets.About))]
[assembly: TypeForwardedTo(typeof(SimOracle.Harness.Targets.Detects))]
