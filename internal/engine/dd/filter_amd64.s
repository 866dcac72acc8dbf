//go:build !purego

#include "textflag.h"

// The filters of filter.go in AVX2. A set of members takes two registers. Throughout, AX points to the
// columns, SI to the rows still to be read, CX counts those, DI points to alive, and Y0:Y1 is its value.

// ROW sets r to the offset of the column of the i-th row from SI.
#define ROW(i, r) \
	MOVL (4*i)(SI), r; \
	SHLQ $6, r

// IF_EMPTY jumps if no member is alive.
#define IF_EMPTY(label) \
	VPOR   Y0, Y1, Y14; \
	VPTEST Y14, Y14;    \
	JZ     label

// FINISH stores alive, and sets AX to its occupied octets.
#define FINISH \
	VMOVDQU   Y0, (DI);      \
	VMOVDQU   Y1, 32(DI);    \
	VPXOR     Y15, Y15, Y15; \
	VPCMPEQB  Y15, Y0, Y0;   \
	VPCMPEQB  Y15, Y1, Y1;   \
	VPMOVMSKB Y0, AX;        \
	VPMOVMSKB Y1, BX;        \
	SHLQ      $32, BX;       \
	ORQ       BX, AX;        \
	NOTQ      AX;            \
	VZEROUPPER

// BOTH keeps the members tight on rows i and j.
#define BOTH(i, j) \
	ROW(i, R8);                   \
	ROW(j, R9);                   \
	VMOVDQU (AX)(R8*1), Y2;       \
	VMOVDQU 32(AX)(R8*1), Y3;     \
	VPAND   (AX)(R9*1), Y2, Y2;   \
	VPAND   32(AX)(R9*1), Y3, Y3; \
	VPAND   Y2, Y0, Y0;           \
	VPAND   Y3, Y1, Y1

// func allOf(tight []members, rows []int32, among, alive *members, live uint8) octets
TEXT ·allOf(SB), NOSPLIT, $0-80
	CMPB    ·hasAVX2(SB), $0
	JEQ     portable
	MOVQ    tight_base+0(FP), AX
	MOVQ    rows_base+24(FP), SI
	MOVQ    rows_len+32(FP), CX
	MOVQ    among+48(FP), BX
	MOVQ    alive+56(FP), DI
	VMOVDQU (BX), Y0
	VMOVDQU 32(BX), Y1

eight:
	CMPQ CX, $8
	JLT  two
	BOTH(0, 1)
	BOTH(2, 3)
	BOTH(4, 5)
	BOTH(6, 7)
	IF_EMPTY(done)
	ADDQ $32, SI
	SUBQ $8, CX
	JMP  eight

two:
	CMPQ CX, $1
	JLT  done
	JEQ  one
	BOTH(0, 1)
	ADDQ $8, SI
	SUBQ $2, CX
	JMP  two

one:
	BOTH(0, 0)

done:
	FINISH
	MOVQ AX, ret+72(FP)
	RET

portable:
	JMP ·allOfPortable(SB)

// TWO_MORE takes the columns at R8 and R9 into half of a bundle. Afterwards a member has missed at most
// one row if it had before and is tight on both, or if it had missed none and is tight on either.
#define TWO_MORE(half, atMostOne, none) \
	VMOVDQU half(AX)(R8*1), Y4;       \
	VMOVDQU half(AX)(R9*1), Y5;       \
	VPAND   Y4, Y5, Y6;               \
	VPOR    Y4, Y5, Y4;               \
	VPAND   Y6, atMostOne, atMostOne; \
	VPAND   none, Y4, Y4;             \
	VPAND   Y6, none, none;           \
	VPOR    Y4, atMostOne, atMostOne

#define TWO_ROWS(i, j) \
	ROW(i, R8);          \
	ROW(j, R9);          \
	TWO_MORE(0, Y0, Y2); \
	TWO_MORE(32, Y1, Y3)

// func allButOne(tight []members, rows []int32, among, alive *members, live uint8) octets
TEXT ·allButOne(SB), NOSPLIT, $0-80
	CMPB    ·hasAVX2(SB), $0
	JEQ     portable
	MOVQ    tight_base+0(FP), AX
	MOVQ    rows_base+24(FP), SI
	MOVQ    rows_len+32(FP), CX
	MOVQ    among+48(FP), BX
	MOVQ    alive+56(FP), DI
	VMOVDQU (BX), Y0
	VMOVDQU 32(BX), Y1
	VMOVDQA Y0, Y2                // Y2:Y3 have missed no row
	VMOVDQA Y1, Y3

eight:
	CMPQ CX, $8
	JLT  two
	TWO_ROWS(0, 1)
	TWO_ROWS(2, 3)
	TWO_ROWS(4, 5)
	TWO_ROWS(6, 7)
	IF_EMPTY(done)
	ADDQ $32, SI
	SUBQ $8, CX
	JMP  eight

two:
	CMPQ CX, $1
	JLT  done
	JEQ  one
	TWO_ROWS(0, 1)
	ADDQ $8, SI
	SUBQ $2, CX
	JMP  two

one:
	ROW(0, R8)
	VPAND (AX)(R8*1), Y0, Y0
	VPAND 32(AX)(R8*1), Y1, Y1
	VPOR  Y2, Y0, Y0
	VPOR  Y3, Y1, Y1

done:
	FINISH
	MOVQ AX, ret+72(FP)
	RET

portable:
	JMP ·allButOnePortable(SB)

// func satisfying(tight []members, clauses []int32, alive *members) octets
TEXT ·satisfying(SB), NOSPLIT, $0-64
	CMPB    ·hasAVX2(SB), $0
	JEQ     portable
	MOVQ    tight_base+0(FP), AX
	MOVQ    clauses_base+24(FP), SI
	MOVQ    clauses_len+32(FP), CX
	MOVQ    alive+48(FP), DI
	VMOVDQU (DI), Y0
	VMOVDQU 32(DI), Y1
	LEAQ    (SI)(CX*4), DX          // the end of the clauses

clause:
	CMPQ  SI, DX
	JAE   done
	MOVL  (SI), CX
	ADDQ  $4, SI
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3

row:
	ROW(0, R8)
	VPOR  (AX)(R8*1), Y2, Y2
	VPOR  32(AX)(R8*1), Y3, Y3
	ADDQ  $4, SI
	DECQ  CX
	JNZ   row
	VPAND Y2, Y0, Y0
	VPAND Y3, Y1, Y1
	IF_EMPTY(done)
	JMP   clause

done:
	FINISH
	MOVQ AX, ret+56(FP)
	RET

portable:
	JMP ·satisfyingPortable(SB)

// DIGIT spreads digit i of the budget in every word of Y14 over two registers.
#define DIGIT(i, low, high) \
	VPSLLD  $(31-i), Y14, low; \
	VPSRAD  $31, low, low;     \
	VMOVDQA low, high

// SUBTRACT takes the misses of two columns, Y12 and Y13, from what is left of the budget in half of a
// bundle. There is no borrow from the twos if both are tight, or if one is and the ones can pay.
#define SUBTRACT(alive, ones, twos, fours, eights, sixteens) \
	VPXOR  Y12, Y13, Y14;           \
	VPAND  Y12, Y13, Y12;           \
	VPAND  Y14, ones, Y13;          \
	VPXOR  Y14, ones, ones;         \
	VPOR   Y13, Y12, Y12;           \
	VPXOR  Y15, Y12, Y12;           \
	VPANDN Y12, twos, Y13;          \
	VPXOR  Y12, twos, twos;         \
	VPANDN Y13, fours, Y12;         \
	VPXOR  Y13, fours, fours;       \
	VPANDN Y12, eights, Y13;        \
	VPXOR  Y12, eights, eights;     \
	VPANDN Y13, sixteens, Y12;      \
	VPXOR  Y13, sixteens, sixteens; \
	VPANDN alive, Y12, alive

// func withinBudget(tight []members, rows []int32, budget int, alive *members) octets
TEXT ·withinBudget(SB), NOSPLIT, $0-72
	CMPB         ·hasAVX2(SB), $0
	JEQ          portable
	MOVQ         budget+48(FP), DX
	CMPQ         DX, $32           // the registers hold five digits
	JGE          portable
	MOVQ         tight_base+0(FP), AX
	MOVQ         rows_base+24(FP), SI
	MOVQ         rows_len+32(FP), CX
	MOVQ         alive+56(FP), DI
	VMOVDQU      (DI), Y0
	VMOVDQU      32(DI), Y1
	VMOVQ        DX, X14
	VPBROADCASTD X14, Y14
	DIGIT(0, Y2, Y3)
	DIGIT(1, Y4, Y5)
	DIGIT(2, Y6, Y7)
	DIGIT(3, Y8, Y9)
	DIGIT(4, Y10, Y11)
	VPCMPEQD     Y15, Y15, Y15

two:
	CMPQ    CX, $1
	JLT     done
	JEQ     one
	ROW(0, R8)
	ROW(1, R9)
	VMOVDQU (AX)(R8*1), Y12
	VMOVDQU (AX)(R9*1), Y13
	SUBTRACT(Y0, Y2, Y4, Y6, Y8, Y10)
	VMOVDQU 32(AX)(R8*1), Y12
	VMOVDQU 32(AX)(R9*1), Y13
	SUBTRACT(Y1, Y3, Y5, Y7, Y9, Y11)
	ADDQ    $8, SI
	SUBQ    $2, CX
	TESTQ   $6, CX
	JNZ     two
	IF_EMPTY(done)
	JMP     two

one:
	ROW(0, R8)
	VMOVDQU (AX)(R8*1), Y12
	VMOVDQA Y15, Y13
	SUBTRACT(Y0, Y2, Y4, Y6, Y8, Y10)
	VMOVDQU 32(AX)(R8*1), Y12
	VMOVDQA Y15, Y13
	SUBTRACT(Y1, Y3, Y5, Y7, Y9, Y11)

done:
	FINISH
	MOVQ AX, ret+64(FP)
	RET

portable:
	JMP ·withinBudgetPortable(SB)
