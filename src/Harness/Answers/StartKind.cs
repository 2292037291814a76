using SimOracle.Harness.Methods;

namespace SimOracle.Harness.Answers;

/// <summary>A kind of answer that judges the start of a run, and so raises an alarm or does not.</summary>
internal abstract record StartKind : AnswerKind
{
    public override int UnitPower => 0;

    public override bool MayBeZero => true;

    /// <summary>Words for an alarm on a run with a transient, and on one without.</summary>
    public abstract (string True, string False) AlarmWords { get; }

    /// <summary>The share of stationary runs on which a sound method may raise an alarm.</summary>
    public abstract double MostFalseAlarms(double level);

    /// <summary>The method as a test. Deleting more than so many values is an alarm.</summary>
    public abstract Method AsTest(Method method, int deleted);

    /// <summary>How many values an answer deletes.</summary>
    public abstract double Deleted(Reply reply);
}
