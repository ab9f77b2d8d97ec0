package org.episym.numeric.internal.compile;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.T_DOUBLE;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.tape.Lowering;
import org.episym.core.internal.tape.Operation;
import org.episym.core.internal.tape.Program;
import org.episym.core.internal.tape.Program.Instruction;
import org.episym.core.internal.work.Underivable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/**
 * Compiles expressions to a hidden JVM class. The JIT compiler skips methods of more than 8000
 * bytes, so the code is cut into parts, which pass values on through an array. The constants are an
 * argument, so the same formulas at other values reuse a class that is already hot.
 */
public final class Bytecode {
  /** An instruction takes at most 50 bytes. */
  static final int PART = 120;

  /** In a single part, which passes nothing on, an instruction takes at most 22 bytes. */
  static final int WHOLE = 360;

  /** With more, a class's constant pool or its main method would overflow. */
  private static final int MOST_INSTRUCTIONS = 200_000;

  private static final int CLASSES_KEPT = 32;

  private static final String PACKAGE = "org/episym/numeric/internal/compile/";
  private static final String OPERATION = "org/episym/core/internal/tape/Operation";
  private static final String CLASS = PACKAGE + "Compiled";
  private static final String PART_TYPE = "([D[D[D[D)V";
  private static final int IN = 0;
  private static final int OUT = 1;
  private static final int CONSTANTS = 2;
  private static final int PASSED = 3;

  /** What a compiled class does. */
  interface Code {
    void run(double[] in, double[] out, double[] constants);
  }

  /** A program but for the values of its constants. */
  private record Shape(int inputs, int constants, List<Instruction> instructions) {
    Shape(Program program) {
      this(program.inputs(), program.constants().size(), program.instructions());
    }
  }

  /** The classes used last, the latest at the end. */
  private static final Map<Shape, Code> RECENT = new LinkedHashMap<>(CLASSES_KEPT, 1, true);

  private final Program program;
  private final int part;
  private final Map<Integer, Integer> passed = new HashMap<>();
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  private Bytecode(Program program) {
    this.program = program;
    this.part = program.instructions().size() <= WHOLE ? WHOLE : PART;
    for (int i = 0; i < program.instructions().size(); i++) {
      for (int operand : program.instructions().get(i).operands()) {
        int source = operand - program.firstResult();
        if (source >= 0 && source / part != i / part) {
          passed.putIfAbsent(operand, passed.size());
        }
      }
    }
  }

  /** Throws {@link Underivable} if an output uses a symbol that is no input. */
  public static Kernel compile(List<? extends Expr> outputs, List<Sym> inputs) {
    return compile(Lowering.of(outputs, inputs));
  }

  /** Code whose time goes into a root finder is left to the interpreter. */
  static Kernel compile(Program program) {
    if (program.instructions().size() > MOST_INSTRUCTIONS
        || program.instructions().stream().anyMatch(step -> step.operation().solves())) {
      return Tape.of(program);
    }
    Code code = code(program);
    double[] constants = program.constants().stream().mapToDouble(Double::doubleValue).toArray();
    return (in, out) -> code.run(in, out, constants);
  }

  static synchronized boolean hasClassFor(Program program) {
    return RECENT.containsKey(new Shape(program));
  }

  private static synchronized Code code(Program program) {
    Code code = RECENT.computeIfAbsent(new Shape(program), unused -> load(program));
    if (RECENT.size() > CLASSES_KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return code;
  }

  private static Code load(Program program) {
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(bytes(program), true).lookupClass();
      return (Code) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled class cannot be loaded", e);
    }
  }

  static byte[] bytes(Program program) {
    return new Bytecode(program).write();
  }

  private byte[] write() {
    String[] interfaces = {PACKAGE + "Bytecode$Code"};
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, CLASS, null, "java/lang/Object", interfaces);
    MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor);

    MethodVisitor evaluate = writer.visitMethod(ACC_PUBLIC, "run", "([D[D[D)V", null, null);
    if (passed.isEmpty()) {
      evaluate.visitInsn(ACONST_NULL);
    } else {
      push(evaluate, passed.size());
      evaluate.visitIntInsn(NEWARRAY, T_DOUBLE);
    }
    evaluate.visitVarInsn(ASTORE, PASSED + 1);
    for (int start = 0; start < program.instructions().size(); start += part) {
      writePart(start);
      for (int argument = 1; argument <= PASSED + 1; argument++) {
        evaluate.visitVarInsn(ALOAD, argument);
      }
      evaluate.visitMethodInsn(INVOKESTATIC, CLASS, "part" + start, PART_TYPE, false);
    }
    end(evaluate);
    return writer.toByteArray();
  }

  private void writePart(int start) {
    MethodVisitor code =
        writer.visitMethod(ACC_PRIVATE | ACC_STATIC, "part" + start, PART_TYPE, null, null);
    Map<Integer, Integer> locals = new HashMap<>();
    for (int i = start; i < Math.min(start + part, program.instructions().size()); i++) {
      Instruction instruction = program.instructions().get(i);
      boolean output = instruction.operation() == Operation.OUTPUT;
      if (output) {
        element(code, OUT, instruction.output());
      }
      instruction.operands().forEach(operand -> load(code, operand, locals));
      apply(code, instruction);
      if (output) {
        code.visitInsn(DASTORE);
      } else {
        store(code, program.firstResult() + i, locals);
      }
    }
    end(code);
  }

  private void load(MethodVisitor code, int register, Map<Integer, Integer> locals) {
    Integer local = locals.get(register);
    if (local != null) {
      code.visitVarInsn(DLOAD, local);
    } else if (register >= program.inputs() && register < program.firstResult()) {
      element(code, CONSTANTS, register - program.inputs());
      code.visitInsn(DALOAD);
    } else {
      element(
          code, register < program.inputs() ? IN : PASSED, passed.getOrDefault(register, register));
      code.visitInsn(DALOAD);
    }
  }

  private void store(MethodVisitor code, int register, Map<Integer, Integer> locals) {
    int local = PASSED + 1 + 2 * locals.size();
    locals.put(register, local);
    code.visitVarInsn(DSTORE, local);
    Integer place = passed.get(register);
    if (place != null) {
      element(code, PASSED, place);
      code.visitVarInsn(DLOAD, local);
      code.visitInsn(DASTORE);
    }
  }

  private static void apply(MethodVisitor code, Instruction instruction) {
    String type = "(" + "D".repeat(instruction.operands().size()) + ")D";
    switch (instruction.operation()) {
      case ADD -> code.visitInsn(DADD);
      case SUBTRACT -> code.visitInsn(DSUB);
      case MULTIPLY -> code.visitInsn(DMUL);
      case DIVIDE -> code.visitInsn(DDIV);
      case NEGATE -> code.visitInsn(DNEG);
      case CHOOSE -> code.visitMethodInsn(INVOKESTATIC, OPERATION, "choose", type, false);
      case OUTPUT -> code.visitMethodInsn(INVOKESTATIC, OPERATION, "finite", type, false);
      default -> {
        String name = instruction.operation().name().toLowerCase(Locale.ROOT);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", name, type, false);
      }
    }
  }

  private static void element(MethodVisitor code, int array, int index) {
    code.visitVarInsn(ALOAD, array);
    push(code, index);
  }

  /** A large index is computed, to keep it out of the constant pool. */
  private static void push(MethodVisitor code, int index) {
    code.visitIntInsn(SIPUSH, index % Short.MAX_VALUE);
    if (index >= Short.MAX_VALUE) {
      code.visitLdcInsn(index - index % Short.MAX_VALUE);
      code.visitInsn(IADD);
    }
  }

  private static void end(MethodVisitor code) {
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }
}
