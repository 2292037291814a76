using System.Collections;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace SimOracle.Workers;

/// <summary>Loads the method that <c>FILE.dll:Type.Method</c> names.</summary>
internal static class DotnetMethod
{
    private const BindingFlags Members = BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance;

    private static readonly string[] OurNames = ["level", "conf", "coverage", "precision"];
    private static readonly Type[] SourceParameters = [typeof(Func<int, double[]>), typeof(double), typeof(double)];

    /// <summary>Of several overloads, it takes the one that suits the form of the data.</summary>
    public static InProcessFunction Load(string target, DataForm form)
    {
        var (colon, dot) = (target.LastIndexOf(':'), target.LastIndexOf('.'));
        if (colon < 1 || dot < colon)
            throw new InputException($"write dotnet:FILE.dll:Type.Method, not dotnet:{target}.");
        var (file, typeName, name) = (target[..colon], target[(colon + 1)..dot], target[(dot + 1)..]);
        if (!File.Exists(file))
            throw new InputException($"{file} does not exist.");
        try
        {
            var path = Path.GetFullPath(file);
            var types = new Context(path).LoadFromAssemblyPath(path).GetExportedTypes();
            var type = types.FirstOrDefault(t => t.FullName == typeName)
                ?? types.FirstOrDefault(t => t.Name == typeName)
                ?? throw new InputException(Spelling.Unknown("type", typeName, types.Select(t => t.FullName!)));
            var call = Compile(type, Choose(type, name, form));
            return new(arguments => [.. Flatten(call(arguments))]);
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or TypeLoadException
            or MemberAccessException or TargetInvocationException or InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{file} could not be loaded: {error.GetBaseException().Message}");
        }
    }

    private static MethodInfo Choose(Type type, string name, DataForm form)
    {
        var methods = type.GetMethods(Members).Where(method => method.DeclaringType != typeof(object)).ToList();
        var named = methods.FindAll(method => method.Name == name);
        if (named.Count == 0)
        {
            var names = methods.Select(method => method.Name).Distinct();
            throw new InputException(Spelling.Unknown("method", name, names));
        }
        var takesSource = form == DataForm.Source;
        var fitting = named.Where(method => !method.ContainsGenericParameters && method.ReturnType != typeof(void)
            && (takesSource ? TakesSource(ParametersOf(method)) : TakesData(ParametersOf(method))));
        bool Suits(MethodInfo method) => ParametersOf(method)[0] == typeof(double[][]) == (form == DataForm.Matrix);
        var wanted = takesSource
            ? "a Func<int, double[]> that draws values, the precision and, optionally, the level"
            : "the data (an array, list or span of doubles) and, optionally, the level";
        return fitting.MaxBy(method => (Suits(method), ParametersOf(method).Length))
            ?? throw new InputException($"{type.Name}.{name} must take {wanted}.");
    }

    /// <summary>Those that we fill. Optional ones at the end keep their defaults, unless they are ours to give.
    /// </summary>
    private static Type[] ParametersOf(MethodInfo method) =>
    [
        .. method.GetParameters().Reverse()
            .SkipWhile(parameter => parameter is { IsOptional: true, Position: > 0 } && !IsOurs(parameter))
            .Reverse().Select(parameter => parameter.ParameterType),
    ];

    /// <summary>An optional number is the level or the precision if it is named so, or defaults to a usual level.
    /// </summary>
    private static bool IsOurs(ParameterInfo parameter) => parameter.DefaultValue is double fallback
        && (fallback is 0.9 or 0.95 or 0.99
            || OurNames.Any(name => parameter.Name?.Contains(name, StringComparison.OrdinalIgnoreCase) == true));

    private static bool TakesSource(Type[] parameters) =>
        parameters.Length >= 2 && parameters.SequenceEqual(SourceParameters.Take(parameters.Length));

    private static bool TakesData(Type[] parameters) =>
        parameters is [var data, .. var rest] && (rest is [] || rest is [var level] && level == typeof(double))
        && (data.IsAssignableFrom(typeof(double[])) || data == typeof(double[][]) || data == typeof(List<double>)
            || data == typeof(ReadOnlySpan<double>) || data == typeof(Span<double>));

    /// <summary>An expression tree, because reflection cannot pass a span.</summary>
    private static Func<Arguments, object?> Compile(Type type, MethodInfo method)
    {
        var given = Expression.Parameter(typeof(Arguments));
        Expression Read<T>(Expression<Func<Arguments, T>> member) => Expression.Invoke(member, given);
        var (parameters, level) = (ParametersOf(method), Read(all => all.Level));
        var first = parameters[0];
        Expression[] arguments =
            first == SourceParameters[0] ? [Read(all => all.Draw), Read(all => all.Precision), level]
            : first == typeof(double[][]) ? [Read(all => all.Columns), level]
            : first == typeof(List<double>) ? [Read(all => all.Values.ToList()), level]
            : [Expression.Convert(Read(all => all.Values), first), level];
        var instance = method.IsStatic ? null : Expression.Constant(Activator.CreateInstance(type), type);
        var defaults = method.GetParameters().Skip(parameters.Length).Select(Expression (parameter) =>
            parameter.DefaultValue is { } value
                ? Expression.Convert(Expression.Constant(value), parameter.ParameterType)
                : Expression.Default(parameter.ParameterType));
        var call = Expression.Call(instance, method, arguments[..parameters.Length].Concat(defaults));
        return Expression.Lambda<Func<Arguments, object?>>(Expression.Convert(call, typeof(object)), given).Compile();
    }

    private static IEnumerable<double> Flatten(object? value) => value switch
    {
        null => [double.NaN],
        double or float or int or long or decimal => [Convert.ToDouble(value, CultureInfo.InvariantCulture)],
        ITuple tuple => Enumerable.Range(0, tuple.Length).SelectMany(i => Flatten(tuple[i])),
        IEnumerable items and not string => items.Cast<object?>().SelectMany(Flatten),
        _ => throw new CandidateException(Fault.Impossible, $"it returned a {value.GetType().Name}, not numbers"),
    };

    /// <summary>Lets the candidate use its own versions of its dependencies, from its folder.</summary>
    private sealed class Context(string path) : AssemblyLoadContext
    {
        private readonly AssemblyDependencyResolver resolver = new(path);

        protected override Assembly? Load(AssemblyName assemblyName) =>
            resolver.ResolveAssemblyToPath(assemblyName) is { } found ? LoadFromAssemblyPath(found) : null;

        protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
            resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } found ? LoadUnmanagedDllFromPath(found) : 0;
    }
}
