using System.Collections;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace SimOracle.Harness.Calls;

/// <summary>Loads the method that <c>FILE.dll:Type.Method</c> names.</summary>
internal static class DotnetMethod
{
    private const BindingFlags Members = BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance;

    public static InProcessFunction Load(string target)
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
            var call = Compile(type, Choose(type, name));
            return new((data, columns, level) => [.. Flatten(call(data, columns, level))]);
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or TypeLoadException
            or MemberAccessException or TargetInvocationException or InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{file} could not be loaded: {error.GetBaseException().Message}");
        }
    }

    private static MethodInfo Choose(Type type, string name)
    {
        var methods = type.GetMethods(Members).Where(method => method.DeclaringType != typeof(object)).ToList();
        var named = methods.FindAll(method => method.Name == name);
        if (named.Count == 0)
        {
            var names = methods.Select(method => method.Name).Distinct();
            throw new InputException(Spelling.Unknown("method", name, names));
        }
        return named.Where(Fits).MaxBy(method => method.GetParameters().Length) ?? throw new InputException(
            $"{type.Name}.{name} must take the data (an array, list or span of doubles) and, optionally, the level.");
    }

    private static bool Fits(MethodInfo method) =>
        method is { ContainsGenericParameters: false } && method.ReturnType != typeof(void)
        && method.GetParameters().Select(parameter => parameter.ParameterType).ToList() is [var data, .. var rest]
        && (rest is [] || rest is [var level] && level == typeof(double))
        && (data.IsAssignableFrom(typeof(double[])) || data == typeof(double[][]) || data == typeof(List<double>)
            || data == typeof(ReadOnlySpan<double>) || data == typeof(Span<double>));

    /// <summary>An expression tree, because reflection cannot pass a span.</summary>
    private static Func<double[], int, double, object?> Compile(Type type, MethodInfo method)
    {
        var data = Expression.Parameter(typeof(double[]));
        var columns = Expression.Parameter(typeof(int));
        var level = Expression.Parameter(typeof(double));
        var parameters = method.GetParameters();
        var wanted = parameters[0].ParameterType;
        Expression<Func<double[], int, double[][]>> split = (all, count) => all.Chunk(all.Length / count).ToArray();
        Expression<Func<double[], List<double>>> list = all => all.ToList();
        Expression[] arguments =
        [
            wanted == typeof(double[][]) ? Expression.Invoke(split, data, columns)
                : wanted == typeof(List<double>) ? Expression.Invoke(list, data)
                : Expression.Convert(data, wanted),
            level,
        ];
        var instance = method.IsStatic ? null : Expression.Constant(Activator.CreateInstance(type), type);
        var call = Expression.Call(instance, method, arguments[..parameters.Length]);
        var boxed = Expression.Convert(call, typeof(object));
        return Expression.Lambda<Func<double[], int, double, object?>>(boxed, data, columns, level).Compile();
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
    }
}
