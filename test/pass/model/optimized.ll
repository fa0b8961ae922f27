; RUN: dump-model %s | FileCheck %s

; CHECK-LABEL: function @merge external optimized
; CHECK:      b0:
; CHECK-NEXT: [[UNSET:%[0-9]+]] = unset.32
; CHECK:      [[MERGED:%[0-9]+]] = phi.32 b0:[[UNSET]] b1:[[SUM:%[0-9]+]]{{$}}
; CHECK-NEXT: [[POISON:%[0-9]+]] = unset.32
; CHECK-NEXT: select.32 #0, [[MERGED]], [[POISON]]
define i32 @merge(i1 %c, i32 %n) {
entry:
  br i1 %c, label %add, label %join
join:
  %merged = phi i32 [ undef, %entry ], [ %sum, %add ], [ %self, %dead ]
  %chosen = select i1 %c, i32 %merged, i32 poison
  ret i32 %chosen
add:
  %sum = add i32 %n, 1
  br label %join
dead:
  %self = add i32 %self, 1
  br label %join
}

; CHECK-LABEL: function @parts
; CHECK: [[PAIR:%[0-9]+]] = insert.128 ?, #0, 64 key=64
; CHECK: extract.8 [[PAIR]], 128 key=0
define i8 @parts(double %x) {
  %pair = insertvalue { i8, double } undef, double %x, 1
  %first = extractvalue { i8, double } %pair, 0
  ret i8 %first
}

; A case that does not fit in 64 bits leaves the choice open.
; CHECK-LABEL: function @wide
; CHECK: jump b1 b2
define void @wide(i128 %n) {
  switch i128 %n, label %a [ i128 36893488147419103232, label %b ]
a:
  ret void
b:
  unreachable
}

; CHECK-LABEL: function @spin
; CHECK:      b1:
; CHECK-NEXT: jump b1
define void @spin() {
  br label %loop
loop:
  br label %loop
}
